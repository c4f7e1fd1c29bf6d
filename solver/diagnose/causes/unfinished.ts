import type { StopReason } from "../../core/terms/run";
import type { SolveResult } from "../../core/solve";
import type { Finding } from "../../trace/finding";
import { findingAt } from "../findings";
import { restartAt, switchMethod } from "../fixes";
import type { Examined } from "../subject";
import { improves, namesOf, senseOf, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

const limitTags: Partial<Record<StopReason, string>> = {
  "max-evaluations": "maxEvaluations",
  "max-iterations": "maxIterations",
  "max-calls": "maxCalls",
};

/** It takes no evaluation, since the limit may be one on calls. */
export function reportLimit(objective: Examined, { x, message, reason, lastSearch }: SolveResult): Finding {
  return findingAt(
    { objective, x },
    {
      code: "limit",
      severity: "info",
      message: `${message} This is the best point so far, and not yet a ${senseOf(objective).best}. Raise @${limitTags[reason]}, or start again from this result.`,
      iteration: lastSearch?.record.k,
    },
  );
}

/** The last cause: the run ended short of a minimum, and nothing in the function is to blame. */
export const unfinished: Cause = {
  atEnd(end) {
    const { f, objective, result, x } = end;
    if (result.status === "limit") return reportLimit(objective, result);
    const lower = end.assessedAs("slope", "hidden-fall")?.lower;
    const valley = end.assessedAs("unconfirmed")?.variables;
    const isDefault = result.method.method === "auto";
    return findingAt(end, {
      code: "unconfirmed",
      severity: "warning",
      message: sentences(
        `The run got no further than ${valuesOf(objective, x)}, and that is not confirmed as a ${senseOf(objective).best}.`,
        lower && `${objective.name} still ${improves(objective, f, lower.f)} close by.`,
        valley &&
          `${namesOf(objective, valley)} can trade against each other along a valley too narrow to follow.`,
        isDefault
          ? "Try another start, centre the data, or work with the logarithms of the variables."
          : "Try the default method, which may get further.",
      ),
      fixes: [
        ...(isDefault ? [] : [switchMethod("auto", "the default method")]),
        ...(lower ? restartAt(end, lower.x, "Set @start to the better point") : []),
      ],
      iteration: end.lastIteration,
    });
  },
};
