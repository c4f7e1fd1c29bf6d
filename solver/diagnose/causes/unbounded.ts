import { maxNorm } from "../../core/vectors";
import type { Finding } from "../../trace/finding";
import { findingAt, spanOf, type Draft } from "../findings";
import { along, axis, movedVariables, multiplied, normalized, withValue } from "../probes/directions";
import { runawayGrowth, type Ending } from "../probes/ending";
import type { Ray } from "../probes/ray";

import { extrapolate, floorOfValley } from "../probes/valley";
import { variablesBehind } from "../recordings/dependence";
import { hiddenSlope } from "../recordings/hidden-slope";
import { polesOf, type Pole } from "../recordings/poles";
import { fromTo, motionOf, quote, sentences, short, valuesOf } from "../wording";
import type { Cause } from "./cause";

type Account = Pick<Draft, "message" | "related">;

const penaltyAdvice =
  "Add a small penalty on the size of the variables, or check that the data can pin them down.";

/** A value may start far too large. It has collapsed once it is absurdly small, or its pull explains the fall. */
function hasCollapsed({ distance, pull }: Pole, was: number, descent: number): boolean {
  const shrinkage = Math.log(was / distance);
  return shrinkage > 30 || (shrinkage > 14 && pull * shrinkage > 0.3 * descent && pull < 3 * descent);
}

/** A divisor or the argument of a logarithm has all but reached 0, as a variance does on one data point. */
function collapse(ending: Ending): Account | undefined {
  const { investigator, objective, x } = ending;
  const atStart = investigator.record(objective.start);
  const before = atStart && polesOf(atStart);
  const recording = before && investigator.record(x);
  if (!recording) return undefined;
  for (const [site, pole] of polesOf(recording)) {
    const was = before.get(site);
    if (!was || !hasCollapsed(pole, was.distance, ending.descent)) continue;
    const fate = Math.abs(pole.value) < Math.abs(was.value) ? "shrinks to 0" : "runs off to infinity";
    return {
      message: sentences(
        `${objective.name} has no minimum: it falls without limit as a value in ${quote(site)} ${fate}.`,
        `That value went ${fromTo(was.value, pole.value)}, with ${valuesOf(objective, x, variablesBehind(recording, pole.id))}.`,
        "This happens when a width or a variance fits some data exactly, or when two points that attract can meet. Give it a limit, or a penalty that holds it back.",
      ),
      related: [{ ...spanOf(site), message: `A value here ${fate}.` }],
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
      `No minimum lies ahead: ${objective.name} keeps falling, ever more slowly, as ${motionOf(ending, direction)} without limit.`,
      `The run happened to stop at ${valuesOf(objective, x, movedVariables(direction, scales))}.`,
      "A classifier does this on classes that can be separated perfectly, and a fit when a term is best left out.",
      penaltyAdvice,
    ),
  };
}

/** True when the run began on one flat tail of a function and leapt to the other, missing all between. */
function leaptAcross({ investigator, objective, x }: Ending, variables: number[]): boolean {
  const [before, after] = [objective.start, x].map((point) => {
    const recording = investigator.record(point);
    const tail = recording && hiddenSlope(recording, variables).find(({ kind }) => kind === "saturation");
    return Number(tail?.operation?.operands[0].value);
  });
  return before * after < 0;
}

/** True when f fell along the ray until its fall faded into rounding, and not until a clamp cut it off. */
function fadesOut(ending: Ending, { direction }: Ray): boolean {
  const { sampler, scales, travel, x } = ending;
  const [leader] = movedVariables(direction, scales, 1);
  const travelled = travel[leader] / direction[leader];
  if (!(travelled > 0)) return false;
  const back = multiplied(direction, -1);
  const hasRisen = (t: number, margin: number): boolean =>
    !(sampler.value(along(x, back, t)) <= ending.f + margin);
  const margin = 100 * ending.expectedNoise;
  if (!hasRisen(travelled, Math.max(margin, 1e-9 * ending.descent))) return false;
  if (leaptAcross(ending, movedVariables(direction, scales, 1e-6))) return false;
  let [level, risenAt] = [0, travelled];
  for (let k = 0; k < 10; k++) {
    const t = (level + risenAt) / 2;
    [level, risenAt] = hasRisen(t, margin) ? [level, t] : [t, risenAt];
  }
  // One smooth formula cannot be level on a half-line and rise on the other, unless it only tends to level.
  const recording = ending.investigator.record(x);
  if (recording?.escapes.length === 0)
    return !ending.switchAcross(back, { from: { t: -0.1 }, to: { t: risenAt } });
  return bendsGradually(ending, back, risenAt);
}

/** For code that cannot be read: a tail takes far longer than a clamp to go from rounding to a clear rise. */
function bendsGradually(ending: Ending, back: Float64Array, risenAt: number): boolean {
  const riseAt = (t: number): number => ending.sampler.value(along(ending.x, back, t)) - ending.f;
  const [near, far] = [riseAt(risenAt + 0.01), riseAt(risenAt + 0.02)];
  return near > 0 && near < 1e-9 * ending.descent && far > near;
}

function endlessRay(ending: Ending): Account | undefined {
  const endless = ending.rays.filter((ray) => ray.end === "endless");
  const sparsest = (a: Ray, b: Ray): number =>
    movedVariables(a.direction, ending.scales).length - movedVariables(b.direction, ending.scales).length;
  const isSame = (a: Ray, b: Ray): boolean =>
    Math.abs(a.lowest.f - b.lowest.f) <= 1e-6 * (ending.descent + Math.abs(ending.f));
  endless.sort((a, b) => (isSame(a, b) ? sparsest(a, b) : a.lowest.f - b.lowest.f));
  const ray = endless.find(
    (candidate) =>
      (ending.matters(candidate) && !ending.isSurprising(candidate)) || fadesOut(ending, candidate),
  );
  // A plateau or a saddle that hides a deeper fall is the better explanation.
  const isDeeper = (other: Ray): boolean =>
    ending.isSurprising(other) && ray !== undefined && other.lowest.f < ray.lowest.f && !isSame(other, ray);
  if (!ray || ending.waysDown.some(isDeeper)) return undefined;
  const isStillFalling =
    ray.lowest.t >= 1e18 ||
    ray.lowest.f === -Infinity ||
    ending.f - ray.lowest.f > 100 * (ending.descent + Math.abs(ending.f));
  const hasLevelledOff = !isStillFalling || ending.f - ray.lowest.f < 0.01 * ending.descent;
  return hasLevelledOff ? asymptote(ending, ray.direction) : endlessFall(ending, ray.direction, ray.lowest.f);
}

/** The floor of the valley where the held variable is `factor` times what it is now. */
function floorAt(ending: Ending, held: number, factor: number): number {
  const { curvature, sampler, scales, x } = ending;
  if (!curvature || !sampler.affords(20, "gradient")) return NaN;
  const softest =
    normalized(
      curvature.combine([curvature.modes[0]], () => 1),
      scales,
    ) ?? axis(held, scales);
  const guesses = [
    extrapolate(ending, x, along(x, softest, 1e-3), held, x[held] * factor),
    multiplied(x, factor),
  ];
  const [alongMode, inProportion] = guesses.map((guess) => sampler.value(guess));
  return floorOfValley(
    ending,
    held,
    withValue(guesses[alongMode < inProportion ? 0 : 1], held, x[held] * factor),
  ).f;
}

/** A variable ran so far along a valley that f is level there, yet the valley's floor rises on the way back. */
function runaway(ending: Ending): Account | undefined {
  const { curvature, rays } = ending;
  if (!curvature?.isComplete || !(curvature.modes[0].soft || rays.some(({ reach }) => reach >= 0.1)))
    return undefined;
  const { growth } = ending;
  const held = growth.indexOf(maxNorm(growth));
  if (growth[held] < runawayGrowth) return undefined;
  const margin = 100 * ending.noise;
  const isOpen = [2, 10, 100].every((factor) => floorAt(ending, held, factor) <= ending.f + margin);
  const risesBack =
    isOpen && floorAt(ending, held, 10 / growth[held]) > ending.f + Math.max(margin, 1e-9 * ending.descent);
  return risesBack
    ? asymptote(
        ending,
        ending.travel.map((move, i) => (growth[i] > 100 ? move : 0)),
      )
    : undefined;
}

/** The numbers grew so vast that rounding or overflow ended the run, with f still falling. */
function ranOutOfNumbers(ending: Ending): boolean {
  const { descent, f, log, summary } = ending;
  if (descent === 0 || (ending.looksSettled && ending.waysDown.length === 0)) return false;
  const hitOverflow = log.faultyTrials > 0 && (summary?.largest ?? 0) > 1e300 && f < 0;
  return hitOverflow || (descent > 1e15 * Math.abs(log.startValue ?? 0) && maxNorm(ending.growth) > 1e12);
}

function accountOf(ending: Ending): Account | undefined {
  const { result } = ending;
  if (result.reason === "not-finite-start") return undefined;
  if (result.status === "unbounded" || ranOutOfNumbers(ending))
    return collapse(ending) ?? endlessFall(ending, ending.travel, result.f);
  const isSharpMinimum =
    ending.looksSettled && ending.isLevel && ending.expectedNoise < 1e-6 * ending.descent;
  const mayHaveCollapsed = ending.f < 0 && ending.descent > 0 && !isSharpMinimum;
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
