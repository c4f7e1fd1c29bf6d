import type { Point } from "../model/point";
import { brief, type SearchFailed, type Verdict } from "../terms/verdict";

export function notFiniteStart({ f, gradientNorm }: Point): Verdict {
  let message = `The gradient at the start is too large to work with (${brief(gradientNorm)}).`;
  if (!Number.isFinite(gradientNorm)) message = `The gradient holds ${gradientNorm} at the start.`;
  if (!Number.isFinite(f)) message = `f is ${f} at the start.`;
  return { status: "failed", reason: "not-finite-start", message };
}

export function notDescent(rule: string, k: number, slope: number): Verdict {
  const message = `The ${rule} direction does not go downhill at iteration ${k}: its slope is ${brief(slope)}.`;
  return { status: "failed", reason: "not-descent", message };
}

export const roundingLimit: Verdict = {
  status: "stalled",
  reason: "rounding",
  message: "Rounding errors hide any further progress.",
};

export function searchFailure({ message }: SearchFailed): Verdict {
  return { status: "failed", reason: "line-search-failed", message: `The line search failed: ${message}.` };
}

/** Ends a run that has stopped setting records, for f and for the gradient alike. */
export class ProgressWatch {
  private lowestValue = Infinity;
  private lowestNorm = Infinity;
  private idle = 0;
  private readonly patience: number;

  constructor(n: number) {
    // Once f is flat to rounding, a conjugate gradient may take some n steps to set its next record.
    this.patience = 100 + 2 * n;
  }

  see({ f, gradientNorm }: Point): Verdict | null {
    this.idle = f < this.lowestValue || gradientNorm < this.lowestNorm ? 0 : this.idle + 1;
    this.lowestValue = Math.min(this.lowestValue, f);
    this.lowestNorm = Math.min(this.lowestNorm, gradientNorm);
    if (this.idle < this.patience) return null;
    const message = `Neither f nor its gradient has improved in ${this.idle} iterations.`;
    return { status: "stalled", reason: "no-progress", message };
  }
}
