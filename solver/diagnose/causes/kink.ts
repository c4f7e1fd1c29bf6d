import type { Finding } from "../../trace/finding";
import { findingAt, locate } from "../findings";
import { restartAt } from "../fixes";
import { along, relativeLength } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { findJump, slopesAlong, valuesAlong, type Jump } from "../probes/jump";
import { Spot } from "../probes/spot";
import { variablesBehind } from "../recordings/dependence";
import type { Switch } from "../recordings/switches";
import { fromTo, quote, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

interface Break {
  of: "value" | "slope";
  direction: Float64Array;
  jump: Jump;
  radius: number;
}

/** How far from the end point a break is looked for. A run that found a smooth minimum is not held by one. */
const radii = [1e-10, 3e-9, 1e-7, 3e-6, 1e-4, 3e-3];
const radiusWhenLevel = 1e-7;

/** The step of a slope that is measured by differences, as a share of the radius. */
const slopeWidth = 1e-4;

/** How much larger the noise in a slope can be than that in f. */
function noiseInSlope({ sampler }: Ending, radius: number): number {
  return sampler.problem.approximateGradient ? 100 / (radius * slopeWidth) : 1e4;
}

/** True when the break is what holds the run: f still falls on the way to it. */
function holdsRun({ jump, radius }: Break): boolean {
  const nearSide = jump.from.t > 0 ? jump.from : jump.to;
  return Math.abs(nearSide.t) < Math.max(1e-9, radius / 100) || nearSide.level * nearSide.t < 0;
}

function breakWithin(ending: Ending, direction: Float64Array, radius: number): Break | undefined {
  // An interval that is off centre never samples the break itself, where the slope is a convention.
  const interval: [number, number] = [-0.7 * radius, radius];
  const inValue = findJump(valuesAlong(ending, direction), interval, { floor: 1e3 * ending.expectedNoise });
  if (inValue && ending.switchAcross(direction, inValue))
    return { of: "value", direction, jump: inValue, radius };
  const floor = ending.expectedNoise * noiseInSlope(ending, radius);
  const jump = findJump(slopesAlong(ending, direction, radius * slopeWidth), interval, { floor });
  const found: Break | undefined = jump && { of: "slope", direction, jump, radius };
  return found && (!ending.claimsMinimum || holdsRun(found)) ? found : undefined;
}

/** With no expression to confirm it, a jump must be well clear of what rounding can do. */
function standsOut(ending: Ending, { jump, radius }: Break): boolean {
  const size = Math.abs(jump.to.level - jump.from.level);
  return size > 1e-6 * ending.descent && size > ending.noise * noiseInSlope(ending, radius);
}

function coneWithin(switches: Switch[], radius: number): Switch | undefined {
  const cones = switches.filter(({ kind, margin }) => kind === "cone" && margin <= radius);
  return cones.reduce<Switch | undefined>(
    (best, cone) => (best && best.weight >= cone.weight ? best : cone),
    undefined,
  );
}

function adviceFor({ of }: Break, culprit: Switch | undefined): string {
  if (of === "value")
    return "Replace the jump by a penalty that grows smoothly from 0, such as the square of the excess.";
  if (culprit?.kind === "cone") return "Minimize its square, or add a tiny constant under the root.";
  if (culprit && /^`Math\.abs/.test(quote(culprit.site)))
    return "Round the corner off: use Math.sqrt(r * r + 1e-8) for Math.abs(r), or a Huber loss.";
  return "Round the corner off: blend the two sides over a short range, or square a one-sided penalty.";
}

function report(ending: Ending, found: Break, culprit: Switch | undefined): Finding {
  const { objective, x } = ending;
  const { from, to } = found.jump;
  const lower = ending.waysDown.at(0)?.lowest;
  const before = new Spot(ending.investigator, along(x, found.direction, from.t));
  const recording = culprit && culprit.kind !== "branch" ? ending.investigator.record(before.x) : undefined;
  const variables = culprit && recording ? variablesBehind(recording, culprit.id) : undefined;
  const event = culprit
    ? `${quote(culprit.site)} ${culprit.kind === "cone" ? "reaches 0" : "switches"}`
    : `${objective.name} has a sharp corner`;
  return findingAt(ending, {
    code: "kink",
    severity: "warning",
    message: sentences(
      `${event} right where the run ended, at ${valuesOf(objective, x, variables)}:`,
      `${found.of === "value" ? objective.name : "the slope"} jumps ${fromTo(from.level, to.level)} there.`,
      lower
        ? `The solver needs a smooth function, and it stuck on this edge although ${objective.name} can fall ${fromTo(ending.f, lower.f)}.`
        : "The solver needs a smooth function, so it can stick on such an edge short of the minimum.",
      adviceFor(found, culprit),
    ),
    place: culprit && locate(before, culprit),
    fixes: lower ? restartAt(ending, lower.x, "Restart off the edge") : [],
    iteration: ending.lastIteration,
  });
}

export const kink: Cause = {
  atEnd(ending) {
    const { isReadable, summary } = ending;
    // Finite differences straddle a kink, and so can be level on it.
    const isLevel = ending.isLevel && !ending.sampler.problem.approximateGradient;
    const isSmoothMinimum = ending.claimsMinimum && isLevel;
    if (isSmoothMinimum && !summary) return undefined;

    const nearest =
      summary && isReadable
        ? summary.switches.reduce((least, { margin }) => Math.min(least, margin), Infinity)
        : 0;
    // Over a few units in the last place, every slope is a staircase.
    const finest = 1e4 * Number.EPSILON * relativeLength(ending.x, ending.scales);
    const { downhill } = ending;
    const directions = [...(downhill ? [downhill] : []), ending.genericDirection(4)];
    for (const radius of radii.filter(
      (r) => r >= Math.max(nearest, finest) && (!isSmoothMinimum || r <= radiusWhenLevel),
    )) {
      for (const direction of directions) {
        // A run that got stuck is owed this search, whatever the survey has spent.
        const isAllowed = !ending.claimsMinimum || isReadable || ending.sampler.affords(2, "gradient");
        const found = isAllowed ? breakWithin(ending, direction, radius) : undefined;
        if (!found) continue;
        const culprit =
          ending.switchAcross(direction, found.jump) ?? coneWithin(summary?.switches ?? [], radius);
        if (culprit || (!isReadable && !isLevel && standsOut(ending, found)))
          return report(ending, found, culprit);
      }
    }
    return undefined;
  },
};
