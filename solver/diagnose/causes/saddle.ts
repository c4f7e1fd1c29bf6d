import { findingAt, startTag } from "../findings";
import { restartAt } from "../fixes";
import { difference, movedVariables } from "../probes/directions";
import type { Ending } from "../probes/ending";
import type { Ray } from "../probes/ray";
import { fromTo, motionOf, namesOf, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

function kindOfPoint({ curvature }: Ending): string {
  return curvature?.isComplete && curvature.modes.every((mode) => mode.curvature < 0)
    ? "a maximum"
    : "a saddle point";
}

export const saddle: Cause = {
  atEnd(ending) {
    const { idle, objective, scales, x } = ending;
    if (!ending.looksSettled) return undefined;
    const isOnStairs = ({ direction }: Ray): boolean =>
      !ending.isReadable && ending.isStaircase(movedVariables(direction, scales, 1e-3));
    const ray = ending.waysDown.find((way) => ending.isSurprising(way) && !isOnStairs(way));
    if (!ray) return undefined;
    // The bottom of an endless slope is no place to restart from.
    const lower = ray.lowest.t <= 10 ? ray.lowest : ending.stepAlong(ray);
    const move = difference(lower.x, x);
    const trapped = movedVariables(move, scales).filter((i) => idle.includes(i));
    return findingAt(ending, {
      code: "saddle",
      severity: "error",
      message: sentences(
        `The slope of ${objective.name} is zero at ${valuesOf(objective, x)}, but that is ${kindOfPoint(ending)} and no minimum:`,
        `it falls ${fromTo(ending.f, lower.f)} as ${motionOf(ending, move)}.`,
        trapped.length > 0
          ? `The start is perfectly balanced in ${namesOf(objective, trapped)}, so no slope ever led off it.`
          : "A start with equal or symmetric values often leads to such a point.",
        "Restart a little way off it.",
      ),
      related: startTag(ending),
      fixes: restartAt(ending, lower.x, "Restart off the saddle"),
      iteration: ending.lastIteration,
    });
  },
};
