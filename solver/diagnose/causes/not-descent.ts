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
  const { k, slope, beta, rule, search, x } = ascent;
  return findingAt(
    { objective, x },
    {
      code: "not-descent",
      severity,
      message: sentences(
        `At iteration ${k} the ${rule} rule gave a direction that goes uphill: its slope g·d is +${short(slope)}${beta === null ? "" : `, with β = ${short(beta)}`}.`,
        log.ascents > 1 && `That happened in ${formatCount(log.ascents, "iteration")}.`,
        outcome,
        `Your function is not at fault: ${rule} does not guarantee descent under the ${search} line search, and ${safeMethod} does.`,
      ),
      fixes: [switchMethod(safeMethod, "which always goes downhill")],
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
      ? report(end, log.firstAscent, "warning", "The run dropped it and restarted from the gradient.")
      : report(end, log.firstAscent, "info", "This line search can step backwards, so the run went on.");
  },
};
