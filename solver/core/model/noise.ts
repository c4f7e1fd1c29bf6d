import { along, scattered } from "../linear/directions";
import { fourthDifference, roughnessOf } from "./roughness";

/** Coarse rounding leaves f constant over short spacings, so longer ones follow: as shares of each variable… */
const SPACINGS = [2 ** -44, 2 ** -34, 2 ** -24];
/** …and then of its typical size, for one that is all but 0. */
const LAST_SPACINGS = [2 ** -24, 2 ** -17];
/** A fourth difference of independent errors is √70 times as large as one, and a bound is about three of those. */
const BOUND_PER_DIFFERENCE = 3 / Math.sqrt(70);
/** Steps count as noise when two adjacent stretches of this share of the variables' sizes each have one. */
const STRETCH = 0.02;
/** A step below this share of f is ordinary rounding, which the scatter shows. */
const LEAST_STEP = 1e-13;

type Value = (x: Float64Array) => number;

/** The scatter of f about a smooth curve over tiny moves (Moré and Wild, 2011). */
export function scatterOf(value: Value, x: Float64Array, sizes: Float64Array): number {
  const lengths = x.map((coordinate, i) => Math.abs(coordinate) || sizes[i]);
  const [own, typical] = [lengths, sizes].map((lengths) => scattered(x.length, 7, lengths));
  const moves = [
    ...SPACINGS.map((spacing) => ({ direction: own, spacing })),
    ...LAST_SPACINGS.map((spacing) => ({ direction: typical, spacing })),
  ];
  for (const { direction, spacing } of moves) {
    // The point itself is left out, since it may sit on a kink or a jump.
    const values = [1, 2, 3, 4, 5, 6, 7].map((k) => value(along(x, direction, k * spacing)));
    if (!values.every(Number.isFinite)) break;
    if (new Set(values).size < 3) continue;
    return BOUND_PER_DIFFERENCE * Math.max(...[0, 1, 2].map((at) => Math.abs(fourthDifference(values, at))));
  }
  return 0;
}

/** The height of a fine staircase, such as `toFixed` makes. Tiny moves stay on one step, and never see it. */
export function stepHeightOf(value: Value, x: Float64Array, sizes: Float64Array): number {
  const direction = scattered(x.length, 7, sizes);
  const heightWithin = (from: number): number => {
    let largest = 0;
    const noise = (values: readonly number[]): number =>
      LEAST_STEP * (largest ||= Math.max(...values.map(Math.abs)));
    const found = roughnessOf((t) => value(along(x, direction, t)), [from, from + STRETCH], noise);
    return found?.kind === "jump" ? Math.abs(found.change) : 0;
  };
  const first = heightWithin(0);
  // A single jump is a wall or a penalty.
  return first && Math.min(first, heightWithin(STRETCH));
}

/** A bound on the noise in f near x, from its values alone. `value` gives NaN where it fails. */
export function measureNoise(value: Value, x: Float64Array, f: number, sizes: Float64Array): number {
  return Math.max(Number.EPSILON * Math.abs(f), scatterOf(value, x, sizes), stepHeightOf(value, x, sizes));
}
