import type { Point } from "./point";
import { maxNorm } from "./vectors";

/** A generous bound on the rounding in f near a point: that of f itself, and what rounding x does to it. */
export function valueRounding({ f, x, gg }: Point): number {
  return Number.EPSILON * (1e3 * Math.abs(f) + 1e2 * maxNorm(x) * Math.sqrt(gg));
}
