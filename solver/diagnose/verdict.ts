import type { SolveResult } from "../core/solve";
import type { DiagnosticCode, Finding } from "../trace/finding";
import { formatCount, formatNumber } from "../trace/format";
import type { Examined } from "./subject";
import { improves, senseOf, sentences } from "./wording";

/** Why a run ended, by the code of its root cause. */
function wordsFor(
  objective: Examined,
  { assessment, starts, vainStarts }: SolveResult,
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
    "line-search-failed": "The run stopped because the method found no step that it could accept.",
    unbounded:
      assessment?.kind === "runaway" && assessment.levelsOff
        ? `No ${best} lies along this path: the function keeps ${falling} as the variables run off. ${(starts ?? 1) > 1 || vainStarts > 0 ? "Other starts led nowhere better." : "Another start may find one."}`
        : `The function keeps ${falling} without limit, so this path leads to no ${best}.`,
    flat: `The run stopped where the function is flat, so it cannot tell whether this is a ${best}.`,
    kink: `The run stopped on a sharp edge of the function. The point may be close to a ${best}, or short of it.`,
    saddle: `The run stopped where the slope is zero, but this is no ${best}.`,
    "rounding-limit": "Rounding errors stopped the run before it reached the accuracy it needs.",
    "bad-scaling": `The run ended short of a ${best} because the variables are on very different scales.`,
    "unused-variable": "There is nothing to improve: the function does not depend on its variables.",
    infeasible: "No point was found that meets the constraints. This one breaks them least.",
    unconfirmed: `The run got no further, and the point is not confirmed as a ${best}.`,
  };
}

/** What a search of many starts can say of its best minimum, which is never that there is no better one. */
function rankAmong(objective: Examined, { minima = [], starts = 1 }: SolveResult): string {
  const hits = minima[0]?.hits ?? 1;
  const share = hits === starts ? "all" : hits.toLocaleString("en-US");
  const lowest = objective.maximize ? "highest" : "lowest";
  return `It is the ${lowest} found from ${formatCount(starts, "start")}, ${share} of which ended in it.`;
}

/** The message of a search that was cancelled. */
export function stoppedSearch(
  objective: Examined,
  { f, minima, starts = 1 }: SolveResult,
): string | undefined {
  if (!minima) return undefined;
  const what =
    minima[0]?.f === f
      ? `${objective.maximize ? "highest" : "lowest"} ${senseOf(objective).best} found so far`
      : `best point so far, not a ${senseOf(objective).best}`;
  return `The search was cancelled after ${formatCount(starts, "start")}. This is the ${what}.`;
}

function success(objective: Examined, result: SolveResult, findings: Finding[]): string {
  const { assessment, f, iterations, method, reason } = result;
  const { best, sign } = senseOf(objective);
  const value = formatNumber(sign * f + 0);
  const resolution = assessment?.kind === "minimum" ? assessment.resolution : undefined;
  const found =
    iterations === 0
      ? `The start is already a ${best}, of ${value}.`
      : `Found a ${best} of ${value} in ${formatCount(iterations, "iteration")}.`;
  const lower = assessment?.kind === "slope" ? assessment.lower : undefined;
  const hasOwnTest = method.parameters.stop !== "auto";
  return sentences(
    assessment?.kind === "minimum" ? found : "The accuracy that was asked is reached.",
    hasOwnTest && !resolution && !(assessment?.kind === "minimum" && assessment.crease) && result.message,
    resolution &&
      `The function changes in steps of about ${formatNumber(resolution.f, 2)} there, so that is how exact the value is.`,
    result.minima && rankAmong(objective, result),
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
  if (result.status === "limit" && result.minima && !result.assessment)
    return sentences(
      result.message,
      `This is the best point found from ${formatCount(result.starts ?? 1, "start")}. Raise the limit to search further.`,
    );
  if (result.status !== "limit") return cause ?? result.message;
  return sentences(result.message, cause ?? "Raise the limit, or start again from this result.");
}
