import type { SolveResult } from "../core/solve";
import type { DiagnosticCode, Finding } from "../trace/finding";
import { formatCount, formatNumber } from "../trace/format";
import type { Examined } from "./subject";
import { improves, senseOf, sentences } from "./wording";

/** Why a run ended, by the code of its root cause. */
function wordsFor(
  objective: Examined,
  { assessment }: SolveResult,
  root: Finding,
): Partial<Record<DiagnosticCode, string>> {
  const { best, falling } = senseOf(objective);
  return {
    threw: "The run stopped because the code threw an error.",
    "not-a-number": "The run stopped because the code did not return a number.",
    nondeterministic: `No ${best} can be found while the same point gives different values.`,
    "gradient-mismatch": `No ${best} can be found while the hand-written gradient is wrong.`,
    "not-finite":
      root.severity === "error"
        ? "The run could not get past a value that is NaN or infinite."
        : "The run stopped where the code drops terms that are NaN, so the point may mean nothing.",
    "not-descent": "The run stopped because the method chose a direction that goes the wrong way.",
    "line-search-failed": "The run stopped because the line search found no acceptable step.",
    unbounded:
      assessment?.kind === "runaway" && assessment.levelsOff
        ? `No ${best} lies along this path: the function keeps ${falling} as the variables run off. Another start may find one.`
        : `The function keeps ${falling} without limit, so this path leads to no ${best}.`,
    flat: `The run stopped where the function is flat, which does not show that this is a ${best}.`,
    kink: `The run stopped on a sharp edge of the function. The point may be close to a ${best}, or short of it.`,
    saddle: `The run stopped where the slope is zero, but this is no ${best}.`,
    "rounding-limit": "Rounding errors stopped the run before it reached the accuracy it needs.",
    "bad-scaling": `The run ended short of a ${best} because the variables are on very different scales.`,
    "unused-variable": "There is nothing to improve: the function does not depend on its variables.",
    infeasible: "No point was found that meets the constraints. This one breaks them least.",
    unconfirmed: `The run got no further, and the point is not confirmed as a ${best}.`,
  };
}

function success(objective: Examined, result: SolveResult, findings: Finding[]): string {
  const { assessment, f, iterations, method, reason } = result;
  const { best, sign } = senseOf(objective);
  const value = formatNumber(sign * f + 0);
  const found =
    iterations === 0
      ? `The start is already a ${best}, of ${value}.`
      : `Found a ${best} of ${value} in ${formatCount(iterations, "iteration")}.`;
  const lower = assessment?.kind === "slope" ? assessment.lower : undefined;
  const hasOwnTest = method.parameters.stop !== "auto";
  return sentences(
    assessment?.kind === "minimum" ? found : "The accuracy that was asked is reached.",
    hasOwnTest && result.message,
    reason === "rounding" && "It is as exact as rounding allows.",
    lower && `The function still ${improves(objective, f, lower.f)} further on.`,
    findings.some(({ code, severity }) => code === "not-finite" && severity === "warning") &&
      "But it leaves out terms that are NaN, so it may not be the one you want.",
  );
}

/** The outcome of a run in plain words. The root cause is the first of `findings`. */
export function describeOutcome(objective: Examined, result: SolveResult, findings: Finding[]): string {
  if (result.status === "converged") return success(objective, result, findings);
  const cause = findings[0] && wordsFor(objective, result, findings[0])[findings[0].code];
  if (result.status !== "limit") return cause ?? result.message;
  return sentences(result.message, cause ?? "Raise the limit, or start again from this result.");
}
