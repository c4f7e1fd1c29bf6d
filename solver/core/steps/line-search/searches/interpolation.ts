import type { Sample } from "../line";
import { SearchFailed } from "../../../terms/verdict";

/** The far end of a search that has bracketed nothing yet. */
export const UNBRACKETED: Sample = { alpha: Infinity, phi: NaN, dphi: NaN };

/** Where the line through the two slopes crosses zero. */
export function secant(a: Sample, b: Sample): number {
  return (a.alpha * b.dphi - b.alpha * a.dphi) / (b.dphi - a.dphi);
}

export function isBetween(alpha: number, a: number, b: number): boolean {
  return a < b ? a < alpha && alpha < b : b < alpha && alpha < a;
}

/** The step that lies `share` of the way from a to b. Fails the search when rounding leaves none between. */
export function partWay(a: number, b: number, share: number): number {
  const alpha = a + share * (b - a);
  if (isBetween(alpha, a, b)) return alpha;
  const middle = a + 0.5 * (b - a);
  if (isBetween(middle, a, b)) return middle;
  throw new SearchFailed("its bracket shrank to a point without an acceptable step");
}

/** The retreat from a step where f is not finite. It is fast until some step has proved good, then a bisection. */
export function stepBack(good: number, bad: number): number {
  return partWay(good, bad, good === 0 ? 0.1 : 0.5);
}
