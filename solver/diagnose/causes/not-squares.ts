import { findingAt } from "../findings";
import { switchMethod } from "../fixes";
import type { Cause } from "./cause";

/** Levenberg–Marquardt was asked for, and the function gave it no residuals to work on. */
export const notSquares: Cause = {
  aside(end) {
    const { log, objective, result } = end;
    const hasNone = log.firstRule === "newton" || log.firstRule === "convex-newton";
    if (result.method.method !== "levenberg-marquardt" || !hasNone) return undefined;
    return findingAt(end, {
      code: "ignored-tag",
      severity: "warning",
      message: `The run took the steps of newton, since levenberg-marquardt needs a sum of squares and ${objective.name} could not be read as one. Switch to newton, or return the residuals and add @residuals.`,
      fixes: [switchMethod("newton", "which suits any smooth function")],
    });
  },
};
