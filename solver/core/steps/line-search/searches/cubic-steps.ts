import type { Sample } from "../line";
import { secant } from "./interpolation";

// The trial steps of Moré and Thuente (1994), §4. `best` is the step to improve on, `trial` the latest one.

/** How far past the trial an unbracketed search may go, in multiples of its last advance. */
const MAX_EXTRAPOLATION = 4;
/** A bracket must shrink to this share within two trials. */
const REQUIRED_SHRINK = 0.66;

/** The local minimizer of the cubic with these values and slopes, or NaN when it has none. */
export function cubicMinimizer(a: Sample, b: Sample): number {
  const width = b.alpha - a.alpha;
  const theta = (3 * (a.phi - b.phi)) / width + a.dphi + b.dphi;
  const scale = Math.max(Math.abs(theta), Math.abs(a.dphi), Math.abs(b.dphi));
  const discriminant = (theta / scale) ** 2 - (a.dphi / scale) * (b.dphi / scale);
  const gamma = Math.sign(width) * scale * Math.sqrt(discriminant);
  return a.alpha + ((gamma - a.dphi + theta) / (gamma - a.dphi + gamma + b.dphi)) * width;
}

/** The minimizer of the parabola with both values and the slope at a. */
export function parabolaMinimizer(a: Sample, b: Sample): number {
  const width = b.alpha - a.alpha;
  return a.alpha + (a.dphi / ((a.phi - b.phi) / width + a.dphi) / 2) * width;
}

function isNearer(alpha: number, rival: number, { alpha: target }: Sample): boolean {
  return Math.abs(alpha - target) < Math.abs(rival - target);
}

/** Case 1: the trial is higher. */
export function afterRise(best: Sample, trial: Sample): number {
  const cubic = cubicMinimizer(best, trial);
  const quadratic = parabolaMinimizer(best, trial);
  return isNearer(cubic, quadratic, best) ? cubic : cubic + (quadratic - cubic) / 2;
}

/** Case 2: the slope has changed sign. */
export function afterTurn(best: Sample, trial: Sample): number {
  const cubic = cubicMinimizer(trial, best);
  const linear = secant(best, trial);
  return isNearer(linear, cubic, trial) ? cubic : linear;
}

export function isFlattening(best: Sample, trial: Sample): boolean {
  return Math.abs(trial.dphi) < Math.abs(best.dphi);
}

/** Cases 3 and 4: φ still falls beyond the trial, towards `far`, whose step is infinite before a bracket. */
export function afterFall(best: Sample, trial: Sample, far: Sample): number {
  const advance = trial.alpha - best.alpha;
  const isBracketed = Number.isFinite(far.alpha);
  const limit = isBracketed ? far.alpha : trial.alpha + MAX_EXTRAPOLATION * advance;
  if (!isFlattening(best, trial)) return isBracketed ? cubicMinimizer(trial, far) : limit;

  const minimizer = cubicMinimizer(trial, best);
  const cubic = (minimizer - trial.alpha) * advance > 0 ? minimizer : limit;
  const linear = secant(best, trial);
  if (!isBracketed) return Math.min(limit, Math.max(cubic, linear));
  const cautious = isNearer(cubic, linear, trial) ? cubic : linear;
  const cap = trial.alpha + REQUIRED_SHRINK * (far.alpha - trial.alpha);
  return isNearer(cautious, cap, trial) ? cautious : cap;
}

/** A sample of φ(α) − slope·α, on which a decrease condition becomes a plain comparison of values. */
export class Tilted implements Sample {
  alpha = NaN;
  phi = NaN;
  dphi = NaN;

  of({ alpha, phi, dphi }: Sample, slope: number): Sample {
    this.alpha = alpha;
    this.phi = phi - slope * alpha;
    this.dphi = dphi - slope;
    return this;
  }
}

/** Tells when interpolation shrinks a bracket too slowly, and a bisection is due. */
export class ShrinkWatch {
  private last = Infinity;
  private beforeLast = Infinity;

  reset(): void {
    this.last = this.beforeLast = Infinity;
  }

  isSlow(a: Sample, b: Sample): boolean {
    const width = Math.abs(b.alpha - a.alpha);
    const isSlow = width < Infinity && width >= REQUIRED_SHRINK * this.beforeLast;
    this.beforeLast = this.last;
    this.last = width;
    return isSlow;
  }
}
