import type { CallMeter } from "./calls";
import type { Box } from "./region/box";
import type { Constraints } from "./region/constraints";
import type { Tape } from "./tape/tape";

/** What the solver minimizes. Neither method keeps or changes `x`; either may throw, which ends the run. */
export interface Problem {
  readonly n: number;
  value(x: Float64Array): number;
  /** Writes ∇f(x) into `gradient` and returns f(x). */
  valueAndGradient(x: Float64Array, gradient: Float64Array): number;
  /** True when the gradient comes from finite differences, and so has lost about a third of its digits. */
  readonly approximateGradient?: boolean;
}

/** What the source of f tells. */
export interface SourceCode {
  /** About how many operations an evaluation takes. */
  readonly operations: number;
  /** The work of a gradient for each of them, in multiplications. Compiled code takes about 2. */
  readonly gradientWork?: number;
  /** True when the problem's gradient is derived from the source, and so needs no checking. */
  readonly isDifferentiated: boolean;
  /** False when no value that depends on x has been seen to pass through a rounding. */
  readonly mayRound: boolean;
  /** True when one has been seen to pass through a corner or a test. */
  readonly mayKink?: boolean;
  /** All that f does at x. Undefined when the evaluation is too long, or does something that no tape shows. */
  record(x: Float64Array, maxOperations: number): Tape | undefined;
}

/** All that is known of f. Whatever it lacks is filled in from differences. */
export interface Model extends Problem {
  /** Counts the calls of the user's function. Without it, each evaluation counts as one. */
  readonly calls?: CallMeter;
  readonly sourceCode?: SourceCode;
  /** Where f is known to be Σ r² with no source to show it: r, as a new vector. */
  readonly residuals?: (x: Float64Array) => Float64Array;
  /** The function is never called outside it. */
  readonly box?: Box;
  /** They may be broken on the way. A model that has them has a box too. */
  readonly constraints?: Constraints;
  /** What a check before the run has shown to be wrong. */
  readonly defect?: "nondeterministic" | "wrong-gradient";
}
