import type { FinalPoint } from "./final-point";
import { Spot } from "./spot";

/** What the user's code threw, and at which point. */
export interface Failure {
  error: unknown;
  spot: Spot;
  /** True when it came from the hand-written gradient. */
  inGradient: boolean;
}

function thrownBy(action: () => unknown): { error: unknown } | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return { error };
  }
}

/** Evaluates the objective and its hand-written gradient again where a probe got nothing from them. */
export function failureAt(spot: Spot): Failure | undefined {
  const { objective, subject, x } = spot;
  const ofValue = Number.isNaN(spot.f) ? thrownBy(() => objective.value(x)) : undefined;
  if (ofValue) return { ...ofValue, spot, inGradient: false };
  if (subject.problem.source !== "user" || !Number.isFinite(spot.f) || spot.handWrittenGradient)
    return undefined;
  const ofGradient = thrownBy(() => objective.userGradient?.evaluate(x, new Float64Array(x.length)));
  return ofGradient && { ...ofGradient, spot, inGradient: true };
}

/** The failure that ended a run. A fresh one is preferred, since it comes from the code as it was written. */
export function failureOf({ result, investigator }: FinalPoint): Failure | undefined {
  if (!result.thrown) return undefined;
  const spot = new Spot(investigator, result.thrown.x);
  return failureAt(spot) ?? { error: result.thrown.error, spot, inGradient: false };
}
