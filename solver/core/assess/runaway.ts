import { along, difference, movedVariables } from "../linear/directions";
import type { PointKind } from "./assessment";
import type { Neighbourhood } from "./neighbourhood";
import { hasRealSlope } from "./quadratic";
import { isTail } from "./tail";
import * as tolerance from "./tolerances";
import { Profile, type Walk } from "./walk";

/**
 * Whether f falls for ever along a walk, given the walk the other way. For a run that began on such a tail, and so has
 * shown no fall, it is a plateau.
 */
export function tailAlong(
  neighbourhood: Neighbourhood,
  profile: Profile,
  walk: Walk,
  back: Walk,
): PointKind | undefined {
  const { f, descent, quadratic, travel, x } = neighbourhood;
  const { direction, lead } = profile;
  const { side, lowest, last, end } = walk;
  const distance = Math.abs(last.t);
  // A walk that lost its valley has seen the end of the fall only if its last nine tenths gained less than its first.
  const tenth = profile.points
    .filter(({ t }) => t * side > 0 && Math.abs(t) <= distance / tolerance.LONG_WALK)
    .at(side > 0 ? -1 : 0);
  const isFading = tenth !== undefined && tenth.height - last.height < profile.base.height - tenth.height;
  const isStillFalling =
    lowest === last && distance >= tolerance.LONG_WALK && (end === "lost" ? isFading : end !== "rise");
  // Overflow ends a tail too, and so does a rise so far out that the direction's own error can make it.
  const staysLevel = distance >= Math.max(1, tolerance.LONG_WALK * Math.abs(lowest.t));
  const isOpen =
    end === "open" || end === "edge" || staysLevel || (end === "lost" && distance >= 1 && isFading);
  if (!isOpen || back.lowest.height < lowest.height) return undefined;
  const section = quadratic.sections.find((one) => one.direction === direction);
  const isOutwards = (x[lead] - travel.start[lead]) / (side * direction[lead]) > tolerance.LEAST_TRAVEL;
  // Off the floor of a curved valley, a slope along it comes with what is left to gain across it.
  const slopesOn =
    section &&
    hasRealSlope(section) &&
    side * section.slope < tolerance.CLEAR_RISE * profile.base.height &&
    isOutwards;
  const isFaint = -lowest.height < tolerance.CLEAR_RISE * profile.resolution(lowest.t);
  const isUnseen = slopesOn && end === "open" && isFaint;
  const risesBehind = back.end === "rise" || back.end === "lost";
  if (!isStillFalling && !isUnseen && !(risesBehind && isTail(profile, walk, back))) return undefined;
  // A run that started on the tail has not shown that it leads down.
  if (!isOutwards && (lowest === profile.base || (isFaint && !isStillFalling)))
    return { kind: "plateau", variables: movedVariables(direction, neighbourhood.sizes) };
  const outwards = last.t === 0 ? along(x, direction, side) : last.x;
  return {
    kind: "runaway",
    direction: difference(outwards, x),
    lowest: f + lowest.height,
    levelsOff: -lowest.height <= tolerance.UNFORETOLD * (descent + Math.abs(f)) && lowest.t < 1e18,
  };
}
