import type { Extent } from "./extent";

/** How small a move must be to count as none: the sum of these shares of a variable's lengths. */
export interface Tolerance {
  span: number;
  /** What lets a variable whose minimizer is 0 settle. */
  range: number;
  /** The same for one that started at 0 and has moved by rounding errors alone. */
  reach: number;
  size: number;
  /** In the variable's own units. */
  absolute?: number;
}

/** What may be left of the way to the minimum. */
export interface Standard extends Tolerance {
  /** The fall in f still to be had, as a share of the fall so far. One that rounding hides also passes. */
  gain: number;
}

/** A standard, with the iterations for which the moves must meet it before it is good enough. */
export interface Level extends Standard {
  /** `since` is the iteration at which they began to meet it. */
  patience(since: number): number;
}

const ULPS = 4 * Number.EPSILON;

/**
 * Strictest first. A variable that is small beside its range may be on its way to 0 or to a small number, and
 * only going on can tell, so the looser levels wait. The last is for a singular minimum, where x lags far behind f.
 */
export const levels: readonly Level[] = [
  { span: 1e-9, range: 0, reach: 0, size: ULPS, gain: 1e-10, patience: () => 0 },
  { span: 1e-9, range: 1e-15, reach: 0, size: ULPS, gain: 1e-10, patience: () => 3 },
  { span: 1e-6, range: 1e-11, reach: 0, size: ULPS, gain: 1e-10, patience: (since) => 30 + since / 2 },
  { span: 1e-6, range: 1e-5, reach: 1e-8, size: ULPS, gain: 1e-22, patience: (since) => 200 + since },
];

/**
 * For a method that can get no further. In the second, f no longer shows the gain, which hides half of x's digits.
 * The third is again for a singular minimum.
 */
export const deadEndStandards: readonly Standard[] = [
  { span: 1e-6, range: 1e-9, reach: 1e-14, size: 1e-13, gain: 1e-10 },
  { span: 0, range: 1e-6, reach: 1e-12, size: 1e-5, gain: 1e-14 },
  { span: 1e-6, range: 1e-4, reach: 1e-7, size: ULPS, gain: 1e-22 },
];

/** For a dead end with a vanishing gain. A start copied from an earlier answer has rounding errors for its zeros. */
export const strayZeros: Tolerance = { span: 1e-6, range: 0, reach: 0, size: 1e-13, absolute: 1e-12 };

export function isWithin(move: Float64Array, x: Float64Array, extent: Extent, tolerance: Tolerance): boolean {
  for (let i = 0; i < x.length; i++) {
    const allowed =
      tolerance.span * extent.span(i, x[i]) +
      tolerance.range * extent.range(i, x[i]) +
      tolerance.reach * extent.reach(i, x[i]) +
      tolerance.size * Math.abs(x[i]) +
      (tolerance.absolute ?? 0);
    if (!(Math.abs(move[i]) <= allowed)) return false;
  }
  return true;
}
