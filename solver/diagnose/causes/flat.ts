import type { Finding } from "../../trace/finding";
import { findingAt, locate } from "../findings";
import { restartAt } from "../fixes";
import {
  along,
  axis,
  difference,
  indicesWhere,
  movedVariables,
  multiplied,
  spreadSample,
} from "../probes/directions";
import type { Ending } from "../probes/ending";
import { findJump, valuesAlong } from "../probes/jump";
import type { Ray } from "../probes/ray";
import { Spot } from "../probes/spot";
import { variablesBehind } from "../recordings/dependence";
import { hiddenSlope, type Blocker } from "../recordings/hidden-slope";
import { flippedSwitch } from "../recordings/switches";
import { fromTo, namesOf, quote, sentences, spellOperation, valuesOf } from "../wording";
import type { Cause } from "./cause";

interface Hidden {
  blocker: Blocker;
  variables: number[];
  /** A better point, when the probes found one. */
  lower?: Ray["lowest"];
}

const maxExaminedRays = 6;
const maxStairVariables = 4;
const stairSteps = [1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 30, 1e3];

const explanations: Record<Blocker["kind"], (what: string) => string> = {
  stairs: (what) =>
    `${what} is constant between its steps. Minimize without it, and round the result afterwards.`,
  escape: (what) =>
    `${what} drops the digits that a small step changes. Keep the full number until the run is over.`,
  saturation: (what) =>
    `${what} is far out on its flat tail. Start where it still responds, or rescale its input.`,
  clamp: (what) =>
    `${what} cuts off the slope. Start where it lets the value through, or use a smooth limit.`,
  threshold: (what) =>
    `The only link is the test ${what}, which is either true or false. Use a smooth measure of how far it is from switching.`,
};

const isSwitch = ({ kind }: Blocker): boolean => kind === "clamp" || kind === "threshold";

function report(ending: Ending, { blocker, variables, lower }: Hidden): Finding {
  const { objective } = ending;
  const { kind, operation, site } = blocker;
  const what =
    operation && kind !== "stairs" ? `${quote(site)}, here ${spellOperation(operation)},` : quote(site);
  const canRestart = kind === "saturation" || kind === "clamp";
  return findingAt(ending, {
    code: "flat",
    severity: lower ? "error" : "warning",
    message: sentences(
      `The solver cannot see how ${objective.name} depends on ${namesOf(objective, variables)}${lower ? `, although it falls ${fromTo(ending.f, lower.f)} at ${valuesOf(objective, lower.x, movedVariables(difference(lower.x, ending.x), ending.scales, 1e-3))}` : ""}.`,
      explanations[kind](what),
    ),
    place: locate(ending, blocker),
    fixes: lower && canRestart ? restartAt(ending, lower.x, "Set @start to a point off the plateau") : [],
    iteration: ending.lastIteration,
  });
}

function blockersOf(ending: Ending, variables: number[]): Blocker[] {
  const recording = ending.investigator.record(ending.x);
  const blockers = recording ? hiddenSlope(recording, variables) : [];
  // A value may pass through text or bytes with all its digits.
  const hasEscape = blockers.some(({ kind }) => kind === "escape");
  return hasEscape && !ending.isStaircase(variables) ? [] : blockers;
}

/** Of several clamps and tests, the one that lets go on the way to the lower point. */
function releasedBlocker(ending: Ending, blockers: Blocker[], lower: Float64Array): Blocker {
  if (blockers.length === 1 || !isSwitch(blockers[0])) return blockers[0];
  const [before, after] = [ending.x, lower].map((x) =>
    (new Spot(ending.investigator, x).summary?.switches ?? []).filter(({ site }) =>
      blockers.some((blocker) => blocker.site === site),
    ),
  );
  const flipped = flippedSwitch(before, after);
  return blockers.find(({ site }) => site === flipped?.site) ?? blockers[0];
}

/** The variables along which f is level for a good way, or level at all if they show no slope. */
function levelVariables({ gradient, rays, scales, x, objective }: Ending): number[] {
  const isUnseen = (i: number): boolean => gradient?.[i] === 0 || x[i] === objective.start[i];
  const variables = rays.flatMap(({ levelUntil, direction }) => {
    const moved = levelUntil > 0 ? movedVariables(direction, scales, 1e-3) : [];
    return levelUntil >= 0.03 || moved.every(isUnseen) ? moved : [];
  });
  return [...new Set(variables)].sort((a, b) => a - b);
}

/** f falls further off, where its slope here gave no hint of it. */
function hiddenFall(ending: Ending): Hidden | undefined {
  const falling = ending.rays.filter((ray) => ending.falls(ray) && ending.isSurprising(ray));
  const moved = (ray: Ray): number[] => movedVariables(ray.direction, ending.scales, 1e-3);
  falling.sort((a, b) => a.lowest.f - b.lowest.f);
  for (const ray of falling.slice(0, maxExaminedRays)) {
    const blockers = blockersOf(ending, moved(ray));
    if (blockers.length === 0 || (isSwitch(blockers[0]) && !ending.matters(ray))) continue;
    const blocker = releasedBlocker(ending, blockers, ray.lowest.x);
    const all = [...new Set([...moved(ray), ...levelVariables(ending)])].sort((a, b) => a - b);
    const hidesAll = blockersOf(ending, all).some(({ site }) => site === blocker.site);
    return { blocker, variables: hidesAll ? all : moved(ray), lower: ray.lowest };
  }
  return undefined;
}

/** No lower point was found, but nothing says that this one is any good. A clamp may be a true floor. */
function hiddenLevel(ending: Ending): Hidden | undefined {
  const { idle, objective, rays } = ending;
  const unseen = levelVariables(ending);
  if (unseen.length === 0 || ending.f === 0) return undefined;
  const isAllLevel = idle.length === objective.n && unseen.length === objective.n;
  const wall = rays.find((ray) => ray.end === "rose" && ray.reach > 0);
  const isStep = ({ direction, reach, risenAt = reach }: Ray): boolean =>
    findJump(valuesAlong(ending, direction), [reach, risenAt], {
      floor: 100 * ending.noise,
      patience: 10,
    }) !== undefined;
  const isTelling = (blocker: Blocker): boolean =>
    !isSwitch(blocker) || (isAllLevel && (!wall || isStep(wall)));

  for (const variables of [
    unseen,
    ...(unseen.length > 1 ? unseen.slice(0, maxExaminedRays).map((i) => [i]) : []),
  ]) {
    const blocker = blockersOf(ending, variables).find(isTelling);
    if (blocker) return { blocker, variables };
  }
  return undefined;
}

/** A few of the variables that pass through a rounding, or that may when there is no recording to tell. */
function roundedVariables({ objective, sampler, summary, x }: Ending): number[] {
  if (!summary) {
    const hasRounding = objective.program.modules.some(
      ({ code, inPackage }) => !inPackage && /Math\.(round|floor|ceil|trunc)/.test(code),
    );
    return hasRounding
      ? spreadSample(
          indicesWhere(x.length, () => true),
          maxStairVariables,
        )
      : [];
  }
  const stairs = summary.switches.filter(({ kind, weight }) => kind === "stairs" && weight > 0);
  const recording = stairs.length > 0 ? sampler.record(x) : undefined;
  if (!recording) return [];
  const behind = spreadSample(stairs, maxStairVariables).flatMap(({ id }) => variablesBehind(recording, id));
  return spreadSample([...new Set(behind)], maxStairVariables);
}

/** The rounding whose step f takes on the way to a lower point. An interpolated table has no such jump. */
function stairOnWay(ending: Ending, direction: Float64Array, lower: Ray["lowest"]): Hidden | undefined {
  const jump = findJump(valuesAlong(ending, direction), [0, lower.t], {
    floor: 100 * ending.noise,
    patience: 20,
  });
  const flipped = jump && ending.switchAcross(direction, jump);
  if (flipped?.kind !== "stairs") return undefined;
  return {
    blocker: { ...flipped, kind: "stairs" },
    variables: movedVariables(direction, ending.scales),
    lower,
  };
}

/** A variable reaches f directly, but also through a rounding, and a lower stair is within reach. */
function lowerStair(ending: Ending): Hidden | undefined {
  const { sampler, scales, x } = ending;
  for (const index of roundedVariables(ending)) {
    const forwards = axis(index, scales);
    for (const t of stairSteps) {
      for (const direction of [forwards, multiplied(forwards, -1)]) {
        if (!sampler.affords(1, "value")) return undefined;
        const lowest = { t, f: sampler.valueAlong(x, direction, t), x: along(x, direction, t) };
        const hidden = ending.matters({ lowest }) ? stairOnWay(ending, direction, lowest) : undefined;
        if (hidden) return hidden;
      }
    }
  }
  const [way] = ending.waysDown;
  return way && ending.isSurprising(way) ? stairOnWay(ending, way.direction, way.lowest) : undefined;
}

export const flat: Cause = {
  atEnd(ending) {
    const hidden = hiddenFall(ending) ?? lowerStair(ending) ?? hiddenLevel(ending);
    return hidden && report(ending, hidden);
  },
};
