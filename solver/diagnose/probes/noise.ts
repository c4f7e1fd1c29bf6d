import type { Spot } from "./spot";

const fourthDifference = [1, -4, 6, -4, 1];
/** A fourth difference of independent errors is this many times as large as one of them. */
const amplification = Math.hypot(...fourthDifference);

/** The scatter of f about a smooth curve over tiny steps (Moré and Wild, 2011), or 0 when none shows. */
export function measureNoise(spot: Spot): number {
  const direction = spot.genericDirection(7);
  // Coarse rounding leaves f constant over the shortest steps.
  for (const step of [1e-11, 1e-8, 1e-6]) {
    // The samples leave out the point itself, which may sit on a kink or a jump.
    const values = [2, 3, 4, 5, 6, 7].map((k) => spot.sampler.valueAlong(spot.x, direction, k * step));
    if (!values.every(Number.isFinite)) return 0;
    if (new Set(values).size < 3) continue;
    const [first, second] = [0, 1].map((from) =>
      fourthDifference.reduce((sum, weight, k) => sum + weight * (values[from + k] - values[0]), 0),
    );
    return Math.hypot(first, second) / Math.SQRT2 / amplification;
  }
  return 0;
}
