import { typicalSizes } from "../linear/directions";
import { stepHeightOf } from "./noise";
import type { Model, Problem } from "./problem";

/** The relative step at which a central difference's truncation and rounding errors balance. */
const relativeStep = Math.cbrt(Number.EPSILON);
/** A second difference above this share of f means that the step spans too much of the curve. */
const largestBend = 1e-8;
/** A second difference below this share of the first leaves a truncation error near rounding. */
const straightBend = 1e-5;
/** On a staircase, the second difference to aim for, in steps. */
const noisyBend = 100;
const maxAttempts = 8;

/** f along one variable. */
interface Line {
  readonly origin: number;
  readonly f: number;
  /** The size of f to judge a bend by. It stays above zero when f itself passes through zero. */
  readonly fScale: number;
  valueAt(coordinate: number): number;
  /** The distances to the bounds. */
  readonly below: number;
  readonly above: number;
}

/**
 * Gives a problem the gradient of central differences: 2n evaluations, and a few more for a variable whose
 * first step drowns in rounding, spans too much of the curve or leaves the domain, or that is near its minimum.
 * `start` hints at the sizes of the variables. Beside a bound the differences are one-sided.
 */
export function finiteDifferences(
  problem: Pick<Model, "n" | "value" | "box">,
  start: ArrayLike<number>,
): Problem {
  const { box } = problem;
  const smallestScales = Float64Array.from(start, (value) => 0.01 * Math.min(Math.abs(value) || 1, 1));
  let firstValue: number | undefined;
  const stepHeights = new StepHeights((x) => valueOrNaN(problem, box?.nearest(x) ?? x), start);
  return {
    n: problem.n,
    approximateGradient: true,
    value: (x) => problem.value(x),
    valueAndGradient(x, gradient) {
      const f = problem.value(x);
      if (!Number.isFinite(f)) {
        gradient.fill(NaN);
        return f;
      }
      firstValue ??= f;
      const fScale = Math.max(Math.abs(f), 1e-4 * Math.abs(firstValue));
      const noise = stepHeights.at(x, f);
      const probe = x.slice();
      for (let i = 0; i < problem.n; i++) {
        const valueAt = (coordinate: number): number => {
          probe[i] = coordinate;
          return valueOrNaN(problem, probe);
        };
        const [below, above] = box ? [x[i] - box.lower[i], box.upper[i] - x[i]] : [Infinity, Infinity];
        const line = { origin: x[i], f, fScale, valueAt, below, above };
        const step = relativeStep * Math.max(Math.abs(x[i]), smallestScales[i]);
        if (Math.min(below, above) < 2 * step) {
          gradient[i] = slopeBesideBound(line, step, noise);
          probe[i] = x[i];
          continue;
        }
        const overSteps =
          noise > 0 ? slopeOverNoise(line, noise, Math.max(Math.abs(x[i]), Math.abs(start[i]) || 1)) : NaN;
        gradient[i] = Number.isNaN(overSteps) ? slopeAlong(line, step) : overSteps;
        probe[i] = x[i];
      }
      return f;
    },
  };
}

/** The height of f's steps, where it is a fine staircase. It is measured again whenever f has changed tenfold. */
class StepHeights {
  private readonly byMagnitude = new Map<number, number>();
  private isSmooth?: boolean;

  constructor(
    private readonly value: (x: Float64Array) => number,
    private readonly start: ArrayLike<number>,
  ) {}

  at(x: Float64Array, f: number): number {
    if (this.isSmooth) return 0;
    const magnitude = Math.floor(Math.log10(Math.abs(f)));
    const [first] = this.byMagnitude.values();
    // Near a minimum the steps are too wide to meet two, but no lower for that.
    const height =
      this.byMagnitude.get(magnitude) ??
      (stepHeightOf(this.value, x, typicalSizes(x, this.start)) || first || 0);
    this.byMagnitude.set(magnitude, height);
    this.isSmooth ??= height === 0;
    return height;
  }
}

/** A central difference over a step at which f bends by some hundred times its noise (Moré and Wild, 2012). */
function slopeOverNoise(line: Line, noise: number, size: number): number {
  let longest = 0.1 * size;
  let step = Math.min(longest, Math.cbrt(noise / line.fScale) * size);
  for (let attempt = 1; ; attempt++) {
    const [below, above] = [line.valueAt(line.origin - step), line.valueAt(line.origin + step)];
    const bend = Math.max(noise, Math.abs(above - line.f + (below - line.f)));
    const factor = Math.sqrt((noisyBend * noise) / bend) || 0.1;
    const next = Math.min(longest, step * factor);
    if (attempt === maxAttempts || (next > step / 3 && next < 3 * step)) return (above - below) / (2 * step);
    if (next < step) longest = next;
    step = next;
  }
}

/** Code that throws beside a good point is marking the edge of its domain. */
function valueOrNaN(problem: Pick<Model, "value" | "box">, x: Float64Array): number {
  if (problem.box?.contains(x) === false) return NaN;
  try {
    return problem.value(x);
  } catch {
    return NaN;
  }
}

function slopeAlong(line: Line, firstStep: number): number {
  const shortest = 1e-13 * Math.abs(line.origin);
  let longest = Math.min(1e-3 * Math.max(Math.abs(line.origin), 1), line.below / 2, line.above / 2);
  let step = firstStep;
  let slope: number | undefined;
  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    const [left, right] = [line.origin - step, line.origin + step];
    const [below, above] = [line.valueAt(left), line.valueAt(right)];
    // The points are rounded, so their own distance is more exact than twice the step.
    if (Number.isFinite(above - below)) slope = (above - below) / (right - left);
    const next = Math.max(shortest, Math.min(longest, step * stepFactor(line, below, above)));
    if (next === step) {
      const isNearMinimum = Math.abs(above - below) < 1e3 * Math.abs(above - line.f + (below - line.f));
      if (slope !== undefined && isNearMinimum) return extrapolated(line, step, slope);
      break;
    }
    // A step that had to shrink never grows again, so the search cannot swing.
    if (next < step) longest = next;
    step = next;
  }
  return slope ?? oneSidedSlope(line, firstStep) ?? oneSidedSlope(line, -firstStep) ?? NaN;
}

/**
 * Richardson's step to fourth order. Where the slope is nearly zero, a central difference is mostly its own
 * truncation error, and in a narrow valley that would move the minimizer far.
 */
function extrapolated(line: Line, step: number, slope: number): number {
  const [left, right] = [line.origin - 2 * step, line.origin + 2 * step];
  const wide = (line.valueAt(right) - line.valueAt(left)) / (right - left);
  return Number.isFinite(wide) ? slope + (slope - wide) / 3 : slope;
}

/** By how much to change a step that gave these values: 1 when it is good. */
function stepFactor({ f, fScale }: Line, below: number, above: number): number {
  if (!Number.isFinite(above - below)) return 0.01;
  const bend = Math.abs(above - f + (below - f));
  // Where f is zero but for noise, any bend is large beside it, and only the rise can tell that the step is good.
  const isStraight = bend < straightBend * Math.abs(above - below);
  if (fScale > 0 && bend > largestBend * fScale && !isStraight) {
    return Math.max(1e-3, relativeStep * Math.sqrt(fScale / bend));
  }
  const rounding = Number.EPSILON * Math.abs(f);
  const drowned = bend < 1e3 * rounding && Math.abs(above - below) < 1e8 * rounding;
  return drowned ? 100 : 1;
}

/** A second-order difference for a point on the very edge of the domain. */
function oneSidedSlope(line: Line, step: number): number | undefined {
  const near = line.valueAt(line.origin + step) - line.f;
  const far = line.valueAt(line.origin + 2 * step) - line.f;
  const slope = (4 * near - far) / (2 * step);
  return Number.isFinite(slope) ? slope : undefined;
}

/**
 * A one-sided difference into the box. The step shrinks while f bends too much over it, as it does where the bound
 * is a singular point. A fixed variable has no slope that can be measured.
 */
function slopeBesideBound(line: Line, firstStep: number, noise: number): number {
  const { origin, f, below, above } = line;
  const room = Math.max(below, above);
  if (room === 0) return 0;
  const overNoise = Math.cbrt(noise / line.fScale) * (firstStep / relativeStep) || 0;
  let step = (above >= below ? 1 : -1) * Math.min(Math.max(firstStep, overNoise), room / 4);
  for (let attempt = 1; ; attempt++) {
    const [near, far] = [1, 2].map((k) => line.valueAt(origin + k * step) - f);
    const bend = Math.abs(far - 2 * near);
    const isGood =
      bend <= Math.max(largestBend * line.fScale, straightBend * Math.abs(near), noisyBend * noise);
    if (isGood || attempt === maxAttempts || Math.abs(step) < 1e-11 * Math.abs(origin)) {
      return (4 * near - far) / (2 * step);
    }
    step /= 30;
  }
}
