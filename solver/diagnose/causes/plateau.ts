import { findingAt } from "../findings";
import { restartAt } from "../fixes";
import { difference, movedVariables } from "../probes/directions";
import { fromTo, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

/** The last guard of a run that claims a minimum: a lower point was found, and no expression is to blame. */
export const plateau: Cause = {
  atEnd(ending) {
    const { objective, scales, x } = ending;
    if (!ending.looksSettled) return undefined;
    // A tolerance that the user chose may well leave an ordinary slope.
    const ray = ending.waysDown.find((way) => !ending.isAccuracyAsked || way.levelUntil > 0);
    if (!ray) return undefined;
    const { lowest } = ray;
    return findingAt(ending, {
      code: "flat",
      severity: "error",
      message: sentences(
        `${objective.name} is too flat here for the solver to follow, but this is no minimum:`,
        `it falls ${fromTo(ending.f, lowest.f)} at ${valuesOf(objective, lowest.x, movedVariables(difference(lowest.x, x), scales))}.`,
        "Start from there. If that does not help, look for a rounding, a threshold or a saturated function.",
      ),
      fixes: restartAt(ending, lowest.x, "Set @start to the lower point"),
      iteration: ending.lastIteration,
    });
  },
};
