import {
  along,
  axis,
  movedVariables,
  multiplied,
  spreadIndices,
  spreadSample,
} from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import { findJump, valuesAlong, type Jump } from "../../probes/jump";
import type { Ray } from "../../probes/ray";
import { variablesBehind } from "../../recordings/dependence";
import type { Blocker } from "../../recordings/hidden-slope";
import { isWeightyStairs } from "../../recordings/switches";
import type { Hidden } from "./report";

const maxStairVariables = 4;
/** When some variable is known to be rounded, but not which. */
const maxUntracedVariables = 12;
const stairSteps = [1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 30, 1e3];

/** A few of the variables that pass through a rounding, or that may when there is no recording to tell. */
function roundedVariables({ objective, sampler, summary, x }: Ending): number[] {
  if (!summary) {
    if (sampler.problem.seen?.hasRounded) return spreadIndices(x.length, maxUntracedVariables);
    if (sampler.problem.source === "automatic") return [];
    const hasRounding = objective.program.modules.some(
      ({ code, inPackage }) => !inPackage && /Math\.(round|floor|ceil|trunc)/.test(code),
    );
    return hasRounding ? spreadIndices(x.length, maxStairVariables) : [];
  }
  const stairs = summary.switches.filter(isWeightyStairs);
  const recording = stairs.length > 0 ? sampler.record(x) : undefined;
  if (!recording) return [];
  const behind = spreadSample(stairs, maxStairVariables).flatMap(({ id }) => variablesBehind(recording, id));
  return spreadSample([...new Set(behind)], maxStairVariables);
}

function causeOfJump(ending: Ending, direction: Float64Array, jump: Jump): Blocker | undefined {
  const flipped = ending.switchAcross(direction, jump);
  if (flipped) return flipped.kind === "stairs" ? { ...flipped, kind: "stairs" } : undefined;
  // The step is taken out of the recording's sight, as in an integer array.
  const site = ending.summary?.escapes.at(0)?.site;
  return site && { kind: "escape", site, id: -1 };
}

/** The rounding whose step f takes on the way along a direction. An interpolated table has no such jump. */
function stairOnWay(
  ending: Ending,
  direction: Float64Array,
  until: number,
  lower?: Ray["lowest"],
): Hidden | undefined {
  const jump = findJump(valuesAlong(ending, direction), [0, until], {
    floor: 100 * ending.noise,
    patience: 20,
  });
  const blocker = jump && causeOfJump(ending, direction, jump);
  return blocker && { blocker, variables: movedVariables(direction, ending.scales), lower };
}

/** A variable reaches f directly, but also through a rounding, and a lower stair is within reach. */
export function lowerStair(ending: Ending): Hidden | undefined {
  const { sampler, scales, x } = ending;
  // A rounding that was seen is worth the evaluations, whatever the budget.
  const isSeen = ending.summary !== undefined || sampler.problem.seen?.hasRounded;
  for (const index of roundedVariables(ending)) {
    const forwards = axis(index, scales);
    for (const t of stairSteps) {
      for (const direction of [forwards, multiplied(forwards, -1)]) {
        if (!isSeen && !sampler.affords(1, "value")) return undefined;
        const lowest = { t, f: sampler.valueAlong(x, direction, t), x: along(x, direction, t) };
        const hidden = ending.matters({ lowest }) ? stairOnWay(ending, direction, t, lowest) : undefined;
        if (hidden) return hidden;
      }
    }
  }
  const [way] = ending.waysDown;
  return way && ending.isSurprising(way)
    ? stairOnWay(ending, way.direction, way.lowest.t, way.lowest)
    : undefined;
}

/** f is level up to a step of a rounding. The next stair may be lower once the other variables adjust. */
export function levelStair(ending: Ending): Hidden | undefined {
  if (ending.f === 0 || !ending.summary?.switches.some(isWeightyStairs)) return undefined;
  const ray = ending.rays.find(({ levelUntil, end }) => levelUntil > 0 && end === "rose");
  return ray?.risenAt === undefined ? undefined : stairOnWay(ending, ray.direction, ray.risenAt);
}
