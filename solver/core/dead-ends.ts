import type { Line } from "./line";
import type { Point } from "./point";
import { maxNorm } from "./vectors";
import { brief, type SearchFailed, type Verdict } from "./verdict";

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

export function roundingLimit(point: Point): Verdict {
  const message = `Rounding errors hide any further progress, at a gradient norm of ${brief(point.gradientNorm)}.`;
  return { status: "stalled", reason: "rounding", message };
}

/** Tells a search that ran out of digits from one that failed with room to spare. */
export function searchFailure(line: Line, failure: SearchFailed): Verdict {
  const { from, previous, start, direction } = line;
  // The nearest step known to pass the minimum bounds what is left to gain. Failing that, the last step's size.
  const passed = line.log.trials.filter(({ alpha, dphi }) => alpha > 0 && dphi !== null && dphi >= 0);
  const lastLength = Math.abs(previous.alpha) * Math.sqrt(previous.dd / direction.dd);
  const reach = passed.length > 0 ? Math.min(...passed.map(({ alpha }) => alpha)) : lastLength;
  const gainIsNoise = reach * Math.abs(start.dphi) <= 1e3 * Number.EPSILON * Math.abs(from.f);
  const moveIsNoise = reach * maxNorm(direction.vector) <= 1e2 * Number.EPSILON * maxNorm(from.x);
  if (!line.metNonFinite && reach > 0 && (gainIsNoise || moveIsNoise)) return roundingLimit(from);
  const message = `The line search failed: ${failure.message}.`;
  return { status: "failed", reason: "line-search-failed", message };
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
