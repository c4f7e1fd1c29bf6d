import type { Status } from "../core/records";
import type { SolveResult } from "../core/run";
import type { DiagnosticCode, Finding } from "../trace/finding";
import { formatCount, formatNumber } from "../trace/format";
import { relativeLength } from "./probes/directions";
import type { Ending } from "./probes/ending";
import { isWeightyStairs } from "./recordings/switches";
import { fromTo, sentences } from "./wording";

export interface Verdict {
  status: Status;
  /** In plain words. */
  message: string;
}

/** How a run ends when each code is its root cause. */
const outcomes: Partial<Record<DiagnosticCode, [Status, string]>> = {
  threw: ["failed", "The run stopped because the code threw an error."],
  "not-a-number": ["failed", "The run stopped because the code did not return a number."],
  nondeterministic: ["failed", "No minimum can be found while the same point gives different values."],
  "gradient-mismatch": ["failed", "No minimum can be found while the hand-written gradient is wrong."],
  "not-finite": ["failed", "The run could not get past a value that is NaN or infinite."],
  "not-descent": ["failed", "The run stopped because the method chose a direction that goes uphill."],
  "line-search-failed": ["failed", "The run stopped because the line search found no acceptable step."],
  unbounded: ["unbounded", "There is no minimum: the function keeps falling."],
  flat: [
    "stalled",
    "The run stopped where the function is flat, which does not show that this is a minimum.",
  ],
  kink: [
    "stalled",
    "The run stopped on a sharp edge of the function. The point may be close to a minimum, or short of it.",
  ],
  saddle: ["stalled", "The run stopped where the slope is zero, but this is no minimum."],
  "rounding-limit": ["stalled", "Rounding errors stopped the run before it reached the accuracy it needs."],
  "bad-scaling": [
    "stalled",
    "The run ended short of a minimum because the variables are on very different scales.",
  ],
  "unused-variable": [
    "stalled",
    "There is nothing to minimize: the function does not depend on its variables.",
  ],
};

export function verdictOfCause({ code, message }: Finding, result: SolveResult): Verdict {
  const [status, words] = outcomes[code] ?? ["failed", message];
  return { status: status === "stalled" && result.status === "limit" ? "limit" : status, message: words };
}

function foundMinimum({ f, iterations }: SolveResult): string {
  const value = formatNumber(f);
  return iterations === 0
    ? `The start is already a minimum, of ${value}.`
    : `Found a minimum of ${value} in ${formatCount(iterations, "iteration")}.`;
}

/** Whether a run that got stuck did so at a minimum that is pinned down, and not in a patch of noise. */
function isAsGoodAsRoundingAllows(ending: Ending): boolean {
  const hasStairs = ending.summary?.switches.some(isWeightyStairs);
  if (!ending.looksSettled || hasStairs) return false;
  const { curvature, descent, f, noise, remainder } = ending;
  const isPinned = curvature?.isComplete && remainder ? remainder.length <= 1e-5 : ending.isLevel;
  // Noise that has swamped a whole descent also dwarfs it, so the point must have stayed put as well.
  const startedThere = descent <= 1e3 * noise && relativeLength(ending.travel, ending.scales) <= 1e-3;
  return isPinned && (noise < 1e-6 * descent || noise < 1e-9 * Math.abs(f) || startedThere);
}

/** The verdict on a run in which no cause was found. */
export function verdictOfEnding(ending: Ending): Verdict {
  const { result, waysDown } = ending;
  const lower =
    waysDown.length > 0 && `The function can still fall ${fromTo(ending.f, waysDown[0].lowest.f)}.`;
  if (ending.claimsMinimum) {
    if (!ending.isAccuracyAsked) return { status: "converged", message: foundMinimum(result) };
    return {
      status: "converged",
      message: sentences(
        lower ? "The accuracy that was asked is reached." : foundMinimum(result),
        result.message,
        lower,
      ),
    };
  }
  if (!ending.isAccuracyAsked && !lower && isAsGoodAsRoundingAllows(ending)) {
    return { status: "converged", message: `${foundMinimum(result)} It is as exact as rounding allows.` };
  }
  const advice = result.status === "limit" && "Raise the limit, or start again from this result.";
  return { status: result.status, message: sentences(result.message, lower, advice) };
}
