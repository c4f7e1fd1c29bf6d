import type { Extent } from "./extent";

/** How small a move must be to count as none: the sum of these shares of a variable's lengths. */
export interface Tolerance {
  span: number;
  /** What lets a variable whose minimizer is 0 settle. */
  range: number;
  /** The same for one that started at 0 and has moved by rounding errors alone. */
  reach: number;
  size: number;
}

/** A tolerance, with the iterations for which it must hold before it is good enough. */
export interface Level extends Tolerance {
  /** `since` is the iteration at which it began to hold. */
  patience(since: number): number;
}

const ULPS = 4 * Number.EPSILON;

/**
 * Strictest first. A variable that is small beside its range may be on its way to 0 or to a small number, and
 * only going on can tell, so the looser levels wait.
 */
export const levels: readonly Level[] = [
  { span: 1e-9, range: 0, reach: 0, size: ULPS, patience: () => 0 },
  { span: 1e-9, range: 1e-15, reach: 0, size: ULPS, patience: () => 3 },
  { span: 1e-6, range: 1e-11, reach: 0, size: ULPS, patience: (since) => 30 + since / 2 },
];

/** For a method that can get no further, with a gain left that is negligible beside the fall so far. */
export const deadEndTolerance: Tolerance = { span: 1e-6, range: 1e-9, reach: 1e-14, size: 1e-13 };

/** For one that can get no further because f no longer shows the gain. Such an f hides half of x's digits. */
export const blindTolerance: Tolerance = { span: 0, range: 1e-6, reach: 1e-12, size: 1e-5 };

export function isWithin(move: Float64Array, x: Float64Array, extent: Extent, tolerance: Tolerance): boolean {
  for (let i = 0; i < x.length; i++) {
    const allowed =
      tolerance.span * extent.span(i, x[i]) +
      tolerance.range * extent.range(i, x[i]) +
      tolerance.reach * extent.reach(i, x[i]) +
      tolerance.size * Math.abs(x[i]);
    if (!(Math.abs(move[i]) <= allowed)) return false;
  }
  return true;
}
