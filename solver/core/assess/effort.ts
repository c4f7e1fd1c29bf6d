import type { Model } from "../model/problem";

/** The longest evaluation, in operations, that is recorded as a matter of course, and replayed in double-double. */
export const SHORT_EVALUATION = 1e5;
/** The most variables that are tried one by one, when it is not known which of them to suspect. */
export const MOST_SUSPECTS = 12;

/** A run that its limit stops sooner than this is not looked into: that would cost more than the run was allowed. */
export const SHORT_RUN = 100;

/** Up to this many variables every direction is always covered, and up to the second when it can be afforded. */
const FEW_VARIABLES = 30;
const MOST_DENSE = 200;
/** Operations that take a few hundredths of a second, and about a second. */
const ROUTINE_WORK = 2e6;
const THOROUGH_WORK = 1e8;

/** Among more variables than can all be covered, differences tell nearly as much as a recording, which is dear. */
export const longestRoutineRecording = (n: number): number =>
  n > MOST_DENSE ? SHORT_EVALUATION / 10 : SHORT_EVALUATION;

/** How much the judge may spend on one point. It is counted and never timed, so that verdicts repeat. */
export interface Effort {
  /** Whether the curvature is measured along every direction. */
  isDense: boolean;
  /** If not, the steps of each of two runs of conjugate gradients. */
  krylovSteps: number;
  /** For the walks, in gradients. */
  walking: number;
}

export function effortFor(model: Model, evaluations: number, isStuck: boolean): Effort {
  const { n, approximateGradient, sourceCode } = model;
  const work = Math.max(10 * n, sourceCode?.operations ?? 0) * (approximateGradient ? 2 * n : 1);
  const products = Math.max(0.1 * evaluations, approximateGradient ? 0 : ROUTINE_WORK / work);
  // Faint negative curvature takes a dozen steps to show.
  const fewestSteps = n > 1e5 ? 4 : 12;
  return {
    isDense: n <= Math.max(FEW_VARIABLES, Math.min(isStuck ? Infinity : products, MOST_DENSE)),
    krylovSteps: Math.max(fewestSteps, Math.min(products / 2, 50)),
    walking: Math.max(100, Math.min(THOROUGH_WORK / work, 500 + 2 * evaluations, 3000)),
  };
}
