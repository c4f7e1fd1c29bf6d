import type { Line } from "./line";
import type { Point } from "./point";
import { valueRounding } from "./rounding";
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

export const roundingLimit: Verdict = {
  status: "stalled",
  reason: "rounding",
  message: "Rounding errors hide any further progress.",
};

/** φ″, as far as this search or the step before it can tell. */
function curvatureOf({ log, from, previous, start, direction }: Line): number {
  // The nearest trial at which the slope has clearly risen: nearer ones show noise, and further ones other terrain.
  const [nearest] = log.trials
    .filter(({ dphi }) => dphi !== null && dphi / start.dphi < 0.5)
    .sort((a, b) => Math.abs(a.alpha) - Math.abs(b.alpha));
  if (nearest !== undefined) return (Number(nearest.dphi) - start.dphi) / nearest.alpha;
  const wasNearby = previous.f - from.f <= 1e6 * valueRounding(from);
  return wasNearby ? (previous.dy / (previous.alpha * previous.dd)) * direction.dd : NaN;
}

/** Whether a search ran out of digits, as opposed to failing with room to spare. */
function isLostInRounding(line: Line): boolean {
  const { from, start, log } = line;
  const curvature = curvatureOf(line);
  const reach = curvature > 0 ? Math.abs(start.dphi) / curvature : NaN;
  if (reach * Math.abs(start.dphi) <= valueRounding(from)) return true;
  return log.trials.some(({ alpha, phi, dphi }) => {
    // Where f is near zero by cancellation, its size says nothing of its rounding. A value that will not move does.
    const isStuck = phi === start.phi && Math.abs(alpha) > 0.1 * reach && Math.abs(alpha) < 1.5 * reach;
    const isAtBottom = phi < start.phi && dphi !== null && Math.abs(dphi) <= 1e-6 * Math.abs(start.dphi);
    return isStuck || isAtBottom;
  });
}

export function searchFailure(line: Line, failure: SearchFailed): Verdict {
  if (!line.metNonFinite && isLostInRounding(line)) return roundingLimit;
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
