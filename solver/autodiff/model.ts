import type { CallMeter } from "../core/model/calls";
import type { Model, SourceCode } from "../core/model/problem";
import type { Tape } from "../core/model/tape/tape";
import { differencesContradict } from "./directional-check";
import type { Differentiated } from "./gradient";
import { mostRecordedOperations, type Recorder } from "./recording";

/** The gradient's tape keeps only the operations that join two others, which is about one in this many. */
const operationsPerJoin = 3;
/** No fewer than this many operations go to a variable. */
const operationsPerVariable = 4;

/** The judge's view of the source. It withholds a recording that may not show all that f does. */
class RecordedSource implements SourceCode {
  readonly operations: number;
  /** Whether a recording's gradient has agreed with the values of f, where no automatic gradient vouches for it. */
  private isFaithful?: boolean;
  private overflowedAt = 0;

  constructor(
    private readonly problem: Differentiated,
    private readonly recorder: Recorder,
    private readonly start: Float64Array,
    private readonly box: Model["box"],
  ) {
    const joins = problem.seen?.operations ?? 0;
    this.operations = Math.max(operationsPerJoin * joins, operationsPerVariable * problem.n);
  }

  get isDifferentiated(): boolean {
    return this.problem.source === "automatic";
  }

  get gradientWork(): number | undefined {
    return this.problem.gradientWork;
  }

  get mayRound(): boolean {
    return this.problem.seen?.hasRounded ?? true;
  }

  get mayKink(): boolean {
    return this.problem.seen?.hasSwitched ?? false;
  }

  record(x: Float64Array, maxOperations: number): Tape | undefined {
    if (this.isDifferentiated) return this.recordWhole(x, maxOperations);
    // An automatic gradient that has fallen back has found its tape wanting.
    if (this.problem.seen) return undefined;
    if (this.isFaithful === undefined) {
      const { start, problem } = this;
      const first = this.recordWhole(start, maxOperations);
      if (!first) return undefined;
      const claim = { x: start, f: problem.value(start), gradient: first.gradient };
      this.isFaithful = !differencesContradict(
        { value: (at) => problem.value(at), box: this.box },
        claim,
        first.comparisons.length > 0,
      );
    }
    return this.isFaithful ? this.recordWhole(x, maxOperations) : undefined;
  }

  private recordWhole(x: Float64Array, asked: number): Tape | undefined {
    const maxOperations = asked < Infinity ? asked : mostRecordedOperations;
    // A recording that overflows still runs to its end, so one that is known to is not begun.
    if (maxOperations <= this.overflowedAt) return undefined;
    const recording = this.recorder.record(x, { maxOperations });
    if (!recording) this.overflowedAt = maxOperations;
    return recording && !recording.thrown && recording.escapes.length === 0 ? recording.tape : undefined;
  }
}

/** The model of an objective whose source is at hand. */
export function modelOf(
  problem: Differentiated,
  recorder: Recorder,
  start: Float64Array,
  calls: CallMeter,
  { box, constraints }: Pick<Model, "box" | "constraints"> = {},
): Model {
  return {
    box,
    constraints,
    n: problem.n,
    get approximateGradient() {
      return problem.approximateGradient;
    },
    value: (x) => problem.value(x),
    valueAndGradient: (x, gradient) => problem.valueAndGradient(x, gradient),
    calls,
    sourceCode: new RecordedSource(problem, recorder, start, box),
  };
}
