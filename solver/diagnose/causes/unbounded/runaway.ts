import { along, axis, multiplied, normalized, withValue } from "../../probes/directions";
import { runawayGrowth, type Ending } from "../../probes/ending";
import { extrapolate, floorOfValley, type Floor } from "../../probes/valley";
import { asymptote, type Account } from "./account";
import { isClampedBetween } from "./clamp";

/** The floor of the valley where the held variable is `factor` times what it is now. */
function floorAt(ending: Ending, heading: Float64Array, held: number, factor: number): Floor {
  const { sampler, x } = ending;
  if (!sampler.affords(20, "gradient")) return { x, f: NaN };
  const target = x[held] * factor;
  const onHeading = extrapolate(ending, x, along(x, heading, 1e-3), held, target);
  const inProportion = multiplied(x, factor);
  const guess = sampler.value(onHeading) < sampler.value(inProportion) ? onHeading : inProportion;
  return floorOfValley(ending, held, withValue(guess, held, target));
}

/** The way that the variables which grew most have come. */
function escapeOf({ growth, travel }: Ending): Float64Array {
  return travel.map((move, i) => (growth[i] > runawayGrowth / 10 ? move : 0));
}

/** A variable ran so far along a valley that f is level there, yet the valley's floor rises on the way back. */
export function runaway(ending: Ending): Account | undefined {
  const { curvature, descent, f, rays, scales, x } = ending;
  if (ending.largestGrowth > 1e12 && ending.noise > 1e-3 * (descent + Math.abs(f))) {
    // It ran on until rounding drowned f, so there is no floor left to follow.
    return asymptote(ending, escapeOf(ending));
  }
  if (!curvature?.isComplete) return undefined;
  const { growth } = ending;
  const held = growth.indexOf(ending.largestGrowth);
  const [softest] = curvature.modes;
  if (growth[held] < runawayGrowth || !(softest.soft || rays.some(({ reach }) => reach >= 0.1)))
    return undefined;
  const heading = normalized(curvature.directionOf(softest), scales) ?? axis(held, scales);
  const margin = 100 * ending.noise;
  if (![2, 10, 100].every((factor) => floorAt(ending, heading, held, factor).f <= f + margin))
    return undefined;
  const back = floorAt(ending, heading, held, 10 / growth[held]);
  if (!(back.f > f + Math.max(margin, 1e-9 * descent)) || isClampedBetween(ending, x, back.x))
    return undefined;
  return asymptote(ending, escapeOf(ending));
}
