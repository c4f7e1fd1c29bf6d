import type { Differentiated } from "../../autodiff/gradient";
import type { Recording, RecordOptions } from "../../autodiff/recording";
import { addScaled, maxNorm } from "../../core/vectors";
import type { Examined, Subject } from "../subject";
import { Budget, thoroughEffort, type Call, type Effort } from "./budget";

/** Evaluates the objective for the probes. It counts the cost and never throws. */
export class Sampler {
  readonly budget: Budget;
  private isUnrecordable: boolean;
  private scratch?: Float64Array;

  constructor(
    readonly subject: Subject<Examined>,
    effort: Effort,
    readonly problem: Differentiated = subject.problem,
  ) {
    this.budget = new Budget(effort, problem.n);
    // A recording that overflows still runs to its end, so one that is known to is not begun.
    const operations = problem.seen?.operations ?? 0;
    this.budget.learnSize(operations);
    this.isUnrecordable =
      !subject.objective.module || Math.max(8 * problem.n, operations) > effort.recordedOperations;
  }

  /** How many more calls of a kind the budget allows. */
  remaining(call: Call): number {
    const [priced, count] = call === "gradient" ? this.gradientPrice : [call, 1];
    return this.budget.remaining(priced) / count;
  }

  affords(count: number, call: Call): boolean {
    return this.remaining(call) >= count;
  }

  private isTooSlowToRecord(x: Float64Array): boolean {
    const { budget } = this;
    if (budget.effort.recordsSlow) return false;
    if (budget.isSlow && !budget.isTimed) this.value(x);
    return budget.isSlow;
  }

  private get gradientPrice(): [Call, number] {
    return this.problem.approximateGradient ? ["value", 2 * this.problem.n + 1] : ["gradient", 1];
  }

  /** NaN where the objective throws. */
  value(x: Float64Array): number {
    return this.budget.spend("value", 1, () => attempt(() => this.subject.objective.value(x)) ?? NaN);
  }

  /** f(x + t·direction). */
  valueAlong(x: Float64Array, direction: Float64Array, t: number): number {
    this.scratch ??= new Float64Array(x.length);
    addScaled(this.scratch, x, t, direction);
    return this.value(this.scratch);
  }

  /** f(x), with the gradient written into `gradient`. NaN where either throws or is not finite. */
  valueAndGradient(x: Float64Array, gradient: Float64Array): number {
    const f = this.budget.spend(...this.gradientPrice, () =>
      attempt(() => this.problem.valueAndGradient(x, gradient)),
    );
    return f !== undefined && Number.isFinite(f + maxNorm(gradient)) ? f : NaN;
  }

  gradient(x: Float64Array): Float64Array | undefined {
    const gradient = new Float64Array(x.length);
    return Number.isNaN(this.valueAndGradient(x, gradient)) ? undefined : gradient;
  }

  handWrittenGradient(x: Float64Array): Float64Array | undefined {
    const { userGradient } = this.subject.objective;
    if (!userGradient) return undefined;
    const evaluate = (): Float64Array => {
      const gradient = new Float64Array(x.length);
      userGradient.evaluate(x, gradient);
      return gradient;
    };
    return this.budget.spend("value", 1, () => attempt(evaluate));
  }

  /** A recording is valid until the next evaluation, so read it at once. */
  record(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    if (this.isUnrecordable || this.isTooSlowToRecord(x)) return undefined;
    const maxOperations = this.budget.effort.recordedOperations;
    const recording = this.budget.spend("recording", 1, () =>
      attempt(() => this.subject.recorder.record(x, { ...options, maxOperations })),
    );
    this.budget.learnSize(recording?.operationCount ?? maxOperations);
    this.isUnrecordable = recording === undefined;
    return recording;
  }

  /** A whole recording, or else a sparse one. For what both can tell: writes, calls, returns and faults. */
  recordAnyLength(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    return this.record(x, options) ?? this.recordSparsely(x, options);
  }

  /** It runs the whole evaluation on a tape, however long, so only a thorough look can afford it. */
  recordSparsely(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    if (this.budget.effort !== thoroughEffort) return undefined;
    return this.budget.spend("recording", 1, () =>
      attempt(() => this.subject.recorder.record(x, { ...options, sparse: true })),
    );
  }
}

/** Probes go where the run never went, and what the user's code throws there is no finding. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
