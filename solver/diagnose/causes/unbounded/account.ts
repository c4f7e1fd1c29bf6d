import type { Draft } from "../../findings";
import { movedVariables } from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import { motionOf, sentences, short, valuesOf } from "../../wording";

export type Account = Pick<Draft, "message" | "related">;

export function endlessFall(ending: Ending, direction: Float64Array, reached: number): Account {
  return {
    message: sentences(
      `${ending.objective.name} has no minimum: it falls without limit as ${motionOf(ending, direction)}, and reached ${short(reached)}.`,
      "If it is a likelihood, a profit or a score to maximize, return its negative.",
      "Otherwise look for a wrong sign, or a missing term that should hold the variables back.",
    ),
  };
}

export function asymptote(ending: Ending, direction: Float64Array): Account {
  const { objective, scales, x } = ending;
  return {
    message: sentences(
      `No minimum lies ahead: ${objective.name} keeps falling, ever more slowly, as ${motionOf(ending, direction)} without limit.`,
      `The run happened to stop at ${valuesOf(objective, x, movedVariables(direction, scales))}.`,
      "A classifier does this on classes that can be separated perfectly, and a fit when a term is best left out.",
      "Add a small penalty on the size of the variables, or check that the data can pin them down.",
    ),
  };
}
