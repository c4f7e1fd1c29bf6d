import type { Problem } from "../../core/problem";
import { solve } from "../../core/solve";
import { along, difference, movedVariables } from "./directions";
import { emptyRay, extend, type Ray } from "./ray";
import type { Spot } from "./spot";

const steps = [0.01, 0.03, 0.1, 0.3, 0.6, 1, 2, 4, 8, 16, 40, 100, 300, 1e3, 1e4, 1e5, 1e7, 1e9];

export interface Floor {
  x: Float64Array;
  f: number;
}

/** Minimizes from `guess` over the variables that are not held. */
export function descendHolding(
  { sampler }: Spot,
  held: readonly number[],
  guess: Float64Array,
  maxEvaluations: number,
): Floor {
  const restored = (x: Float64Array): Float64Array => {
    const point = x.slice();
    for (const i of held) point[i] = guess[i];
    return point;
  };
  const problem: Problem = {
    n: guess.length,
    approximateGradient: sampler.problem.approximateGradient,
    value: (x) => sampler.value(restored(x)),
    valueAndGradient(x, gradient) {
      const f = sampler.valueAndGradient(restored(x), gradient);
      for (const i of held) gradient[i] = 0;
      return f;
    },
  };
  const { x, f } = solve(problem, guess, { maxEvaluations });
  return { x: restored(x), f };
}

/** The lowest point near `guess` that keeps one variable as it is there. */
export function floorOfValley(spot: Spot, held: number, guess: Float64Array): Floor {
  const affordable = Math.floor(spot.sampler.remaining("gradient") / 4);
  return descendHolding(spot, [held], guess, Math.max(2, Math.min(30 + 10 * guess.length, affordable)));
}

/** Carries the move from `a` to `b` on until the held variable reaches `target`: by sums or by ratios. */
export function extrapolate(
  spot: Spot,
  a: Float64Array,
  b: Float64Array,
  held: number,
  target: number,
): Float64Array {
  const straight = along(b, difference(b, a), (target - b[held]) / (b[held] - a[held]));
  const power = Math.log(target / b[held]) / Math.log(b[held] / a[held]);
  if (!Number.isFinite(power)) return straight;
  const curved = b.map((value, i) => (value / a[i] > 0 ? value * (value / a[i]) ** power : straight[i]));
  return spot.sampler.value(curved) < spot.sampler.value(straight) ? curved : straight;
}

/** Like a ray, but along the floor of a valley that may curve: one variable leads and the rest adjust. */
export function followValley(spot: Spot, direction: Float64Array): Ray {
  const [held] = movedVariables(direction, spot.scales, 1);
  const ray = emptyRay(spot, direction);
  let [before, last] = [along(spot.x, direction, -1e-3), spot.x];
  let fadingSteps = 0;
  let lastFall = 0;
  for (const t of steps) {
    const lowestSoFar = ray.lowest.f;
    if (!spot.sampler.affords(20, "gradient")) return { ...ray, end: "unexplored" };
    // A level valley is a line of equally good minima, and there is no more to learn from it.
    if (ray.levelUntil >= 0.1) return { ...ray, end: "unexplored" };
    const floor = floorOfValley(
      spot,
      held,
      extrapolate(spot, before, last, held, spot.x[held] + t * direction[held]),
    );
    if (!extend(ray, spot, { t, f: floor.f, point: () => floor.x }))
      return { ...ray, end: Number.isFinite(floor.f) ? "rose" : "edge" };
    [before, last] = [last, floor.x];
    const fall = lowestSoFar - ray.lowest.f;
    fadingSteps = fall <= 0.8 * lastFall ? fadingSteps + 1 : 0;
    lastFall = fall;
    if (t >= 100 && fadingSteps >= 3) break;
  }
  return ray;
}
