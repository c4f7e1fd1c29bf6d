/** A little over the loosest tolerance that is usual in a test for equality or convergence. */
const margin = 2e-6;

/**
 * Whether a comparison of these values is a close call. A cache that hits, a shortcut for zero and the last test
 * of an iteration are all close calls, and each may hide a slope, so both tiers have the gradient checked then.
 */
export function isCloseCall(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" && Math.abs(a - b) < margin * (1 + Math.abs(a));
}
