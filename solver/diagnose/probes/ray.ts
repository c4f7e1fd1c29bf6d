import { along } from "./directions";
import { noiseMargin, type Spot } from "./spot";

/** What f does along a path from a spot, up to where it first rises. Steps are shares of the scales. */
export interface Ray {
  /** Of relative length 1. */
  direction: Float64Array;
  /** The lowest point, which is the spot itself when f never fell. */
  lowest: { t: number; f: number; x: Float64Array };
  /** The longest step up to which f had not risen. */
  reach: number;
  /** The shortest step at which it had, if any. */
  risenAt?: number;
  /** The longest step up to which f had not changed. */
  levelUntil: number;
  /** "endless": f was still no higher at an enormous distance, or where the arithmetic overflowed. */
  end: "rose" | "edge" | "endless" | "unexplored";
}

/** The point is made only on demand, since most samples are dropped and it may be very long. */
interface Sample {
  t: number;
  f: number;
  point(): Float64Array;
}

const steps = [
  1e-4, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 0.9, 1.2, 2, 4, 10, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e13, 1e18,
  1e24,
];

/** A ray that stays level is always followed to its end, but with only these steps once the budget is spent. */
const coarseSteps = new Set([1e-4, 0.03, 0.4, 0.9, 4, 100, 1e6, 1e24]);

export function emptyRay(spot: Spot, direction: Float64Array): Ray {
  return { direction, lowest: { t: 0, f: spot.f, x: spot.x }, reach: 0, levelUntil: 0, end: "endless" };
}

/** Large numbers round more coarsely, so a small change far from the spot is judged by the noise out there. */
function toleranceAt(spot: Spot, lowest: number, { t, f, point }: Sample): number {
  const near = noiseMargin * Math.max(spot.expectedNoise, Number.EPSILON * Math.abs(lowest));
  const change = Math.abs(f - lowest);
  if (!(change > near)) return near;
  if (!spot.isReadable) {
    // Without a recording, the expected noise knows nothing of a long sum over data.
    const isInDoubt = change < near * Math.max(1, t) * Math.max(1, 100 / Math.sqrt(spot.x.length));
    return isInDoubt ? noiseMargin * spot.noise * Math.max(1, t) : near;
  }
  if (change >= near * t) return near;
  return spot.sampler.affords(25, "recording")
    ? Math.max(near, noiseMargin * spot.at(point()).expectedNoise)
    : near * t;
}

/** Adds a sample to the ray. Returns false when f rose there or is not defined. */
export function extend(ray: Ray, spot: Spot, sample: Sample): boolean {
  const tolerance = toleranceAt(spot, ray.lowest.f, sample);
  if (!(sample.f <= ray.lowest.f + tolerance)) {
    ray.risenAt = sample.t;
    return false;
  }
  if (ray.levelUntil === ray.reach && sample.f >= spot.f - tolerance) ray.levelUntil = sample.t;
  ray.reach = sample.t;
  if (sample.f < ray.lowest.f - tolerance) ray.lowest = { t: sample.t, f: sample.f, x: sample.point() };
  return true;
}

function sampleAt({ sampler, x }: Spot, direction: Float64Array, t: number): Sample {
  return { t, f: sampler.valueAlong(x, direction, t), point: () => along(x, direction, t) };
}

/** A narrow dip can hide between the last level sample and the first that rose. */
function searchRim(ray: Ray, spot: Spot): void {
  for (let k = 0; k < 8 && ray.lowest.t === 0 && spot.sampler.affords(1, "value"); k++) {
    const t = (ray.reach + (ray.risenAt ?? ray.reach)) / 2;
    extend(ray, spot, sampleAt(spot, ray.direction, t));
  }
}

/** Walks in a straight line with growing steps. It never crosses a rise, so it stays in the spot's basin. */
export function followRay(spot: Spot, direction: Float64Array): Ray {
  const ray = emptyRay(spot, direction);
  for (const t of steps) {
    if (ray.lowest.t === 0 && !coarseSteps.has(t) && !spot.sampler.affords(1, "value")) continue;
    const sample = sampleAt(spot, direction, t);
    const { f } = sample;
    if (extend(ray, spot, sample)) {
      if (f === -Infinity) return ray;
      continue;
    }
    const hasOverflowed =
      !Number.isFinite(f) && (ray.levelUntil >= 0.1 || (ray.reach >= 4 && ray.lowest.t < ray.reach));
    if (hasOverflowed) return ray;
    if (ray.levelUntil >= 0.03) searchRim(ray, spot);
    return { ...ray, end: Number.isFinite(f) ? "rose" : "edge" };
  }
  return ray;
}
