import { maxNorm } from "../../linear/vectors";
import type { Point } from "../../model/point";

/** The rounding error to expect in a value that sums a term for each of n variables, with a wide margin. */
export function valueError(f: number, n: number): number {
  return 1e-14 * (4 + Math.sqrt(n)) * Math.abs(f);
}

/** A generous bound on the rounding in f near a point: that of f itself, and what rounding x does to it. */
export function valueRounding({ f, x, gg }: Point): number {
  return Number.EPSILON * (1e3 * Math.abs(f) + 1e2 * maxNorm(x) * Math.sqrt(gg));
}
