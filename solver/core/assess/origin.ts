import { BETTER_POINT } from "./tolerances";

/** Where a run began. Sizes and falls are measured from there, however many legs it takes. */
export interface Origin {
  readonly x: Float64Array;
  readonly f: number;
}

/** The value that another point must be below, to be a better answer than one of value f. */
export function betterThan(f: number, startValue: number): number {
  return f - BETTER_POINT.ofValue * Math.abs(f) - BETTER_POINT.ofFall * Math.abs(startValue - f);
}
