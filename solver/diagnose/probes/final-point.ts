import type { Assessment } from "../../core/assess/assessment";
import { indicesWhere } from "../../core/linear/directions";
import type { SolveResult } from "../../core/solve";
import type { RunLog } from "../run-log";
import type { Examined, Subject } from "../subject";
import { routineOperations, Sampler } from "./sampler";
import { Spot } from "./spot";

/** The point where a run ended, with what the run and the judge say of it. */
export class FinalPoint extends Spot {
  constructor(
    subject: Subject<Examined>,
    readonly result: SolveResult,
    readonly log: RunLog,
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
