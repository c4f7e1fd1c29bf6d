import { findingAt } from "../../findings";
import type { Ending } from "../../probes/ending";
import type { Cause } from "../cause";
import { endlessFall, type Account } from "./account";
import { collapse } from "./collapse";
import { endlessRay } from "./endless-ray";
import { runaway } from "./runaway";

/** The numbers grew so vast that rounding or overflow ended the run, with f still falling. */
function ranOutOfNumbers(ending: Ending): boolean {
  const { descent, f, log, summary } = ending;
  if (descent === 0 || (ending.looksSettled && ending.waysDown.length === 0)) return false;
  const hitOverflow = log.faultyTrials > 0 && (summary?.largest ?? 0) > 1e300 && f < 0;
  return hitOverflow || (descent > 1e15 * Math.abs(log.startValue ?? 0) && ending.largestGrowth > 1e12);
}

/** A collapse drives f below 0, and ends on a slope or in noise. */
function mayHaveCollapsed(ending: Ending): boolean {
  const { descent, expectedNoise, f } = ending;
  return f < 0 && descent > 0 && !(ending.looksSettled && ending.isLevel && expectedNoise < -1e-6 * f);
}

function accountOf(ending: Ending): Account | undefined {
  const { result } = ending;
  if (result.reason === "not-finite-start") return undefined;
  if (result.status === "unbounded" || ranOutOfNumbers(ending)) {
    return collapse(ending) ?? endlessFall(ending, ending.travel, result.f);
  }
  return (mayHaveCollapsed(ending) ? collapse(ending) : undefined) ?? endlessRay(ending) ?? runaway(ending);
}

export const unbounded: Cause = {
  atEnd(ending) {
    const account = accountOf(ending);
    if (!account) return undefined;
    return findingAt(ending, {
      code: "unbounded",
      severity: "error",
      ...account,
      iteration: ending.lastIteration,
    });
  },
};
