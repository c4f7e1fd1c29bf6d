import type { Finding, Severity } from "../../trace/finding";
import { formatCount } from "../../trace/format";
import { findingAt } from "../findings";
import { switchMethod } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import type { Ascent } from "../run-log";
import { sentences, short } from "../wording";
import type { Cause } from "./cause";

const safeMethod = "cg-descent";
/** These leave the rule's numbers meaningless, so an uphill direction is only their symptom. */
const spoilers = new Set<Finding["code"]>([
  "gradient-mismatch",
  "nondeterministic",
  "kink",
  "rounding-limit",
]);

function report(
  { log, objective }: FinalPoint,
  ascent: Ascent,
  severity: Severity,
  outcome: string,
): Finding {
  const { k, slope, rule, search, x } = ascent;
  const [wrong, right] = objective.maximize ? ["downhill", "uphill"] : ["uphill", "downhill"];
  return findingAt(
    { objective, x },
    {
      code: "not-descent",
      severity,
      message: sentences(
        `The method chose a direction that goes ${wrong} at iteration ${k}, with a slope of ${objective.maximize ? "-" : "+"}${short(slope)}.`,
        outcome,
        `Switch to ${safeMethod}, which always goes ${right}.`,
        `Your function is not at fault: the ${rule} rule can do this under the ${search} line search${log.ascents > 1 ? `, and did in ${formatCount(log.ascents, "iteration")}` : ""}.`,
      ),
      fixes: [switchMethod(safeMethod, `which always goes ${right}`)],
      iteration: k,
    },
  );
}

export const notDescent: Cause = {
  atEnd(end) {
    const { log, result } = end;
    if (result.reason !== "not-descent" || !log.firstAscent) return undefined;
    return report(end, log.firstAscent, "error", "The run stopped there.");
  },
  aside(end, root) {
    const { log, result } = end;
    const { method, descentBound } = result.method;
    // Where descent is proven, an uphill slope can only be rounding.
    if (!log.firstAscent || method === "auto" || descentBound !== null || (root && spoilers.has(root.code)))
      return undefined;
    return log.firstAscent.wasRestarted
      ? report(end, log.firstAscent, "warning", "The run dropped it, and took the steepest way instead.")
      : report(end, log.firstAscent, "info", "This line search can step backwards, so the run went on.");
  },
};
