import type { ConditionRecord } from "../../../terms/records";

export type Outcome = Pick<ConditionRecord, "name" | "holds">;

/** Hager and Zhang (2005): T1 has the first of these, and T2 has the other two in its place. */
const BY_VALUE = "sufficient-decrease";
const isApproximate = (name: string): boolean => name === "approximate-decrease" || name === "value-band";

/** Whether a trial also tested the alternative to the named condition, and met it. */
export function meetsAlternative(name: string, outcomes: readonly Outcome[]): boolean {
  if (name !== BY_VALUE && !isApproximate(name)) return false;
  let wasTested = false;
  for (const other of outcomes) {
    if (name === BY_VALUE ? !isApproximate(other.name) : other.name !== BY_VALUE) continue;
    if (!other.holds) return false;
    wasTested = true;
  }
  return wasTested;
}

/** Whether each condition holds, or else its alternative does. */
export function areAcceptable(outcomes: readonly Outcome[]): boolean {
  for (const { name, holds } of outcomes) if (!holds && !meetsAlternative(name, outcomes)) return false;
  return true;
}
