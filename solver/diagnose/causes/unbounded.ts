import type { Finding } from "../../trace/finding";
import { findingAt, spanOf, type Draft } from "../findings";
import { axis, movedVariables, multiplied, normalized, withValue } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { followRay, type Ray } from "../probes/ray";
import { roughScales } from "../probes/scales";
import { extrapolate, floorOfValley } from "../probes/valley";
import { variablesBehind } from "../recordings/dependence";
import { hiddenSlope } from "../recordings/hidden-slope";
import { distancesToPoles } from "../recordings/poles";
import { fromTo, motionOf, quote, sentences, short, valuesOf } from "../wording";
import type { Cause } from "./cause";

type Account = Pick<Draft, "message" | "related">;

const collapsedShare = 1e-8;
const penaltyAdvice =
  "Add a small penalty on the size of the variables, or check that the data can pin them down.";

/** A divisor or the argument of a logarithm has all but reached 0, as a variance does on one data point. */
function collapse(ending: Ending): Account | undefined {
  const { investigator, objective, x } = ending;
  const atStart = investigator.record(objective.start);
  const before = atStart && distancesToPoles(atStart);
  const recording = before && investigator.record(x);
  if (!recording) return undefined;
  for (const [site, { distance, id }] of distancesToPoles(recording)) {
    const was = before.get(site)?.distance ?? 0;
    if (!(distance < collapsedShare * was)) continue;
    return {
      message: sentences(
        `${objective.name} has no minimum: it falls without limit as a value in ${quote(site)} shrinks to 0.`,
        `That value went ${fromTo(was, distance)}, with ${valuesOf(objective, x, variablesBehind(recording, id))}.`,
        "A width or a variance does this when it fits some data exactly. Give it a floor, or a penalty that keeps it from 0.",
      ),
      related: [{ ...spanOf(site), message: "A value here shrinks to 0." }],
    };
  }
  return undefined;
}

function endlessFall(ending: Ending, direction: Float64Array, reached: number): Account {
  const { objective } = ending;
  return {
    message: sentences(
      `${objective.name} has no minimum: it falls without limit as ${motionOf(ending, direction)}, and reached ${short(reached)}.`,
      "If it is a likelihood, a profit or a score to maximize, return its negative.",
      "Otherwise look for a wrong sign, or a missing term that should hold the variables back.",
    ),
  };
}

function asymptote(ending: Ending, direction: Float64Array): Account {
  const { objective, scales, x } = ending;
  return {
    message: sentences(
      `${objective.name} has no minimum: it keeps falling, ever more slowly, as ${motionOf(ending, direction)} without limit.`,
      `The run happened to stop at ${valuesOf(objective, x, movedVariables(direction, scales))}.`,
      "A classifier does this on classes that can be separated perfectly, and a fit when a term is best left out.",
      penaltyAdvice,
    ),
  };
}

/** True when f has no slope left along the ray because it has saturated, and not because it was clamped. */
function fadesOut(ending: Ending, ray: Ray): boolean {
  const variables = movedVariables(ray.direction, ending.scales, 1e-6);
  const [leader] = movedVariables(ray.direction, ending.scales, 1);
  if (ending.travel[leader] * ray.direction[leader] <= 0) return false;
  if (followRay(ending, multiplied(ray.direction, -1)).end === "endless") return false;
  const recording = ending.investigator.record(ending.x);
  if (recording && hiddenSlope(recording, variables).some(({ kind }) => kind === "saturation")) return true;
  // A clamp leaves no slope at all, and a tail leaves a little that still points outwards.
  const further = ending.sampler.gradient(ending.x.map((value, i) => value + 0.1 * ray.direction[i]));
  return further !== undefined && further[leader] * ray.direction[leader] < 0 && ending.descent > 0;
}

function endlessRay(ending: Ending): Account | undefined {
  if (ending.waysDown.some((ray) => ending.isSurprising(ray))) return undefined;
  const endless = ending.rays.filter((ray) => ray.end === "endless");
  const sparsest = (a: Ray, b: Ray): number =>
    movedVariables(a.direction, ending.scales).length - movedVariables(b.direction, ending.scales).length;
  const isSame = (a: Ray, b: Ray): boolean =>
    Math.abs(a.lowest.f - b.lowest.f) <= 1e-6 * (ending.descent + Math.abs(ending.f));
  endless.sort((a, b) => (isSame(a, b) ? sparsest(a, b) : a.lowest.f - b.lowest.f));
  const ray = endless.find((candidate) => ending.falls(candidate) || fadesOut(ending, candidate));
  if (!ray) return undefined;
  const isStillFalling =
    ray.lowest.t >= 1e18 ||
    ray.lowest.f === -Infinity ||
    ending.f - ray.lowest.f > 100 * (ending.descent + Math.abs(ending.f));
  const hasLevelledOff = !isStillFalling || ending.f - ray.lowest.f < 0.01 * ending.descent;
  return hasLevelledOff ? asymptote(ending, ray.direction) : endlessFall(ending, ray.direction, ray.lowest.f);
}

/** A variable ran so far along a valley that f is level there, yet the valley's floor rises on the way back. */
function runaway(ending: Ending): Account | undefined {
  const { curvature, objective, sampler, x } = ending;
  const sizes = roughScales(objective.start, objective.start);
  const growth = x.map((value, i) => Math.abs(value) / sizes[i]);
  const held = growth.reduce((most, value, i) => (value > growth[most] ? i : most), 0);
  if (growth[held] < 1e3 || !curvature?.isComplete || !curvature.modes[0].soft) return undefined;
  const direction =
    normalized(
      curvature.combine([curvature.modes[0]], () => 1),
      ending.scales,
    ) ?? axis(held, ending.scales);
  const outwards = multiplied(direction, Math.sign(direction[held] * x[held]));
  const floorAt = (factor: number): number => {
    const ahead = x.map((value, i) => value + 1e-3 * outwards[i]);
    const guess = extrapolate(ending, x, ahead, held, x[held] * factor);
    return sampler.affords(20)
      ? floorOfValley(ending, held, withValue(guess, held, x[held] * factor)).f
      : NaN;
  };
  const margin = 100 * ending.noise;
  const isOpen = [2, 10, 100].every((factor) => floorAt(factor) <= ending.f + margin);
  return isOpen && floorAt(10 / growth[held]) > ending.f + Math.max(margin, 1e-9 * ending.descent)
    ? asymptote(ending, outwards)
    : undefined;
}

function accountOf(ending: Ending): Account | undefined {
  const { result } = ending;
  if (result.reason === "not-finite-start") return undefined;
  if (result.status === "unbounded") return collapse(ending) ?? endlessFall(ending, ending.travel, result.f);
  const mayHaveCollapsed =
    ending.descent > 0 &&
    !(ending.claimsMinimum && ending.isLevel) &&
    (!ending.isStationary || ending.noise > 1e-4 * ending.descent);
  return (mayHaveCollapsed ? collapse(ending) : undefined) ?? endlessRay(ending) ?? runaway(ending);
}

export const unbounded: Cause = {
  atEnd(ending): Finding | undefined {
    const account = accountOf(ending);
    return (
      account &&
      findingAt(ending, { code: "unbounded", severity: "error", ...account, iteration: ending.lastIteration })
    );
  },
};
