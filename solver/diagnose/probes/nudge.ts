import {
  along,
  difference,
  indicesWhere,
  movedVariables,
  normalized,
  relativeLength,
  restricted,
} from "./directions";
import type { Ending } from "./ending";
import { emptyRay, type Ray } from "./ray";
import { descendHolding } from "./valley";

/** As a share of the scales. */
const nudgeLength = 0.1;
const evaluations = 40;

interface Nudge {
  direction: Float64Array;
  /** The variables that the solver may not move afterwards. */
  held: number[];
}

/** Variables with neither slope nor curvature, like a network's weights at 0, may lead down only together. */
function ofTrapped(ending: Ending): Nudge | undefined {
  const trapped = ending.idle.filter((i) => ending.gradient?.[i] === 0 && ending.isNumb(i));
  if (trapped.length < 2) return undefined;
  const isFree = new Set(trapped);
  return {
    direction: restricted(ending.genericDirection(9), trapped),
    held: indicesWhere(ending.x.length, (i) => !isFree.has(i)),
  };
}

/** A move that costs nothing, like parting the equal components of a mixture, may gain once the others adjust. */
function alongSoftest({ curvature, doubt, isAccuracyAsked, scales }: Ending): Nudge | undefined {
  if (doubt === "none" || isAccuracyAsked || !curvature?.isComplete || !curvature.modes[0].soft)
    return undefined;
  const direction = normalized(curvature.directionOf(curvature.modes[0]), scales);
  return direction && { direction, held: movedVariables(direction, scales, 1).slice(0, 1) };
}

/** Breaks a symmetry and lets the solver go on, for a way down that is curved. No budget may skip it. */
export function followNudge(ending: Ending): Ray | undefined {
  const { sampler, scales, x } = ending;
  // Finite differences pay for every variable at each step.
  const isAffordable = !sampler.problem.approximateGradient || sampler.affords(evaluations, "gradient");
  const nudge = ending.looksSettled && isAffordable ? (ofTrapped(ending) ?? alongSoftest(ending)) : undefined;
  if (!nudge) return undefined;
  const floor = descendHolding(ending, nudge.held, along(x, nudge.direction, nudgeLength), evaluations);
  const move = difference(floor.x, x);
  const direction = normalized(move, scales);
  const lowest = { ...floor, t: relativeLength(move, scales) };
  if (!direction || !ending.matters({ lowest })) return undefined;
  return { ...emptyRay(ending, direction), lowest, reach: lowest.t, end: "unexplored" };
}
