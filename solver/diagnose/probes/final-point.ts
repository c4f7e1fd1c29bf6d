import type { Assessment } from "../../core/assess/assessment";
import { indicesWhere } from "../../core/linear/directions";
import type { SolveResult } from "../../core/solve";
import type { Remedy } from "../../core/strategies/onward/onward";
import type { RunLog } from "../run-log";
import type { Examined, Subject } from "../subject";
import { routineOperations, Sampler } from "./sampler";
import { Spot } from "./spot";

const mostDetours = 3;

/** The point where a run ended, with what the run and the judge say of it. */
export class FinalPoint extends Spot {
  private knownDetours?: FinalPoint[];

  constructor(
    subject: Subject<Examined>,
    readonly result: SolveResult,
    readonly log: RunLog,
    /** Present when the run did not end here after all: what got it further, and where it did end. */
    readonly sequel?: { remedy: Remedy; f: number },
  ) {
    super(
      new Sampler(subject, result.status === "converged" ? routineOperations : undefined),
      result.x,
      result.f,
    );
  }

  get hasConverged(): boolean {
    return this.result.status === "converged";
  }

  /** The first few points at which the run would have ended, had it not carried on. */
  get detours(): FinalPoint[] {
    const { log, result, subject } = this;
    return (this.knownDetours ??= result.detours.slice(0, mostDetours).map(
      ({ met, remedy }) =>
        new FinalPoint(subject, { ...result, assessment: undefined, ...met, detours: [] }, log, {
          remedy,
          f: result.f,
        }),
    ));
  }

  get lastIteration(): number | undefined {
    return this.result.lastSearch?.record.k;
  }

  /** How far f fell during the run. */
  get descent(): number {
    return Math.max(0, (this.log.startValue ?? this.f) - this.f);
  }

  /** The variables that the run never moved. */
  get idle(): number[] {
    const { x, sizes, objective } = this;
    return indicesWhere(x.length, (i) => Math.abs(x[i] - objective.start[i]) <= 1e-9 * sizes[i]);
  }

  /** The judge's assessment, if it is of one of these kinds. */
  assessedAs<Kind extends Assessment["kind"]>(
    ...kinds: Kind[]
  ): Extract<Assessment, { kind: Kind }> | undefined {
    const { assessment } = this.result;
    return kinds.includes(assessment?.kind as Kind)
      ? (assessment as Extract<Assessment, { kind: Kind }>)
      : undefined;
  }
}
