import { NOISE_MARGIN } from "../../assess/tolerances";
import { along } from "../../linear/directions";
import { addScaled, areEqual, dot } from "../../linear/vectors";
import { MinorantCurvature } from "../../model/kinks/curvature";
import type { Minorant } from "../../model/kinks/minorant";
import type { Box } from "../../model/region/box";
import type { InnerMinimizer } from "./multipliers";

const MOST_STEPS = 40;
/** In multiplications: about half a minute. */
const MOST_WORK = 2e10;
const MOST_TRIALS = 40;
/** A search ends once the slope is this share of the first. It must be nearly exact, to end inside a rounded kink. */
const FLATTENED = 0.05;
/** As a share of the stiffest curvature. It is felt when it makes up more than a share of the curvature along a step. */
const DAMPING = { first: 1e-6, least: 1e-30, factor: 10, felt: 0.1 };

/** Minimizes a minorant by a damped Newton's method. It never calls the user's function. */
export class MinorantNewton implements InnerMinimizer {
  private damping = DAMPING.first;
  private readonly gradient: Float64Array;
  private readonly curvature: MinorantCurvature;
  private f = NaN;

  /** `poll` comes before each sweep, and may end the run by throwing. */
  constructor(
    private readonly minorant: Minorant,
    private readonly sizes: Float64Array,
    private readonly poll: () => void,
    private readonly box?: Box,
  ) {
    this.gradient = new Float64Array(sizes.length);
    this.curvature = new MinorantCurvature(minorant, poll);
  }

  allows(x: Float64Array): boolean {
    return this.box?.contains(x) ?? true;
  }

  get isSpent(): boolean {
    return this.curvature.meter.work >= MOST_WORK;
  }

  /** Goes on until a step promises less than `enough`, or than rounding. The minorant is left evaluated there. */
  minimize(start: Float64Array, enough: number): { x: Float64Array; isFinished: boolean } {
    const { minorant, gradient, sizes } = this;
    let x = start;
    this.evaluate(x);
    const metric = minorant
      .stiffestDiagonal()
      .map((entry, i) => entry || Math.abs(gradient[i]) / sizes[i] || 1);
    let lastPromise = Infinity;
    for (let step = 0; step < MOST_STEPS && !this.isSpent; step++) {
      const noise = NOISE_MARGIN * minorant.roundingBound(false);
      const direction = this.directionAt(x, metric);
      const promise = direction ? -dot(gradient, direction) : 0;
      // Under the noise in f the slopes still lead on, for as long as they keep shrinking.
      if (!direction || !(promise > 0) || (promise < noise && promise > lastPromise / 4))
        return { x, isFinished: true };
      lastPromise = promise;
      const damped =
        (this.damping * direction.reduce((sum, entry, i) => sum + metric[i] * entry * entry, 0)) / promise;
      const { alpha, next } = this.search(x, direction, promise, noise);
      // A short step only means that it met a kink, unless it was the damping that set its length.
      if (alpha > 0.5) this.damping = Math.max(DAMPING.least, this.damping / (DAMPING.factor * alpha));
      else if (damped > DAMPING.felt || alpha === 0) this.damping *= Math.min(DAMPING.factor, 0.5 / alpha);
      if (areEqual(next, x) && damped <= DAMPING.felt) return { x, isFinished: true };
      x = next;
      if (promise < enough && damped <= DAMPING.felt) return { x, isFinished: true };
    }
    return { x, isFinished: false };
  }

  private evaluate(x: Float64Array): void {
    this.poll();
    this.curvature.meter.work += 4 * this.minorant.graph.operand.length;
    this.f = this.minorant.valueAndGradient(x, this.gradient);
  }

  private directionAt(x: Float64Array, metric: Float64Array): Float64Array | undefined {
    const { gradient, box } = this;
    const isHeld = (i: number): boolean => box?.blocks(i, x[i], -gradient[i]) === true;
    const downhill = gradient.map((slope, i) => (isHeld(i) ? 0 : -slope));
    const solve = this.curvature.measure();
    for (; this.damping < 1 / DAMPING.least; this.damping *= DAMPING.factor) {
      const shift = metric.map((entry, i) => (isHeld(i) ? Infinity : this.damping * entry));
      const solution = solve(shift, downhill);
      if (solution) return solution;
    }
    return undefined;
  }

  private search(
    x: Float64Array,
    direction: Float64Array,
    promise: number,
    noise: number,
  ): { alpha: number; next: Float64Array } {
    const { gradient, box } = this;
    const ceiling = this.f + noise;
    const next = new Float64Array(x.length);
    let low = { alpha: 0, slope: -promise };
    let high = { alpha: Infinity, slope: NaN };
    for (let trial = 0, alpha = 1; trial < MOST_TRIALS; trial++) {
      addScaled(next, x, alpha, direction);
      const moving = box
        ? direction.map((entry, i) => (next[i] < box.lower[i] || next[i] > box.upper[i] ? 0 : entry))
        : direction;
      this.evaluate(this.confine(next));
      const slope = dot(gradient, moving);
      const isLow = this.f <= ceiling && Number.isFinite(slope);
      if (isLow && Math.abs(slope) <= FLATTENED * promise) return { alpha, next };
      if (isLow && slope < 0) low = { alpha, slope };
      else high = { alpha, slope };
      const span = high.alpha - low.alpha;
      const share = high.slope > 0 ? low.slope / (low.slope - high.slope) : 0.1;
      // The slope is piecewise linear, on which a secant alone creeps up from one side.
      alpha = span === Infinity ? 4 * alpha : low.alpha + span * (trial % 3 === 2 ? 0.5 : share);
    }
    const last = this.confine(along(x, direction, low.alpha));
    this.evaluate(last);
    return { alpha: low.alpha, next: last };
  }

  private confine(x: Float64Array): Float64Array {
    this.box?.project(x);
    return x;
  }
}
