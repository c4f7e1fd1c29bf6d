import { along, multiplied, scattered } from "../../linear/directions";
import type { Hessian } from "../../linear/hessian";
import { addScaled, dot } from "../../linear/vectors";

/** A step within this factor of the radius is on it. A closer one is not worth another factorization. */
const SLACK = 1.3;
const MOST_FACTORIZATIONS = 30;
/** Damping that takes less than this share of a step's curvature is as good as none. */
const NEGLIGIBLE_DAMPING = 0.01;
/** A move along negative curvature may be this far from the best one (Moré and Sorensen's σ₁). */
const HARD_CASE = 0.5;
/** A singular matrix has solved for a step once less than this share of the gradient is left. */
const CONSISTENT = 0.1;

/**
 * The least of g·s + ½ s·Hs within a radius, by Newton's method on the damping λ in (H + λD)s = −g (Moré and
 * Sorensen, 1983). D holds the `weights` of the norm: 0 leaves a variable free, and Infinity holds it.
 */
export class Subproblem {
  /** λ of the factorization in use. */
  damping = NaN;
  /** Whether the radius cut the latest step short. */
  isLimited = false;
  private isPositive = false;
  private shift?: Float64Array;

  constructor(
    readonly hessian: Hessian,
    readonly weights: Float64Array,
  ) {}

  lengthOf(step: Float64Array): number {
    return Math.sqrt(dot(step, this.weighted(step)));
  }

  /** The fall that the quadratic model promises. */
  predictedFall(gradient: Float64Array, step: Float64Array): number {
    return -dot(gradient, step) - dot(step, this.hessian.times(step)) / 2;
  }

  /** Factors H + λD, unless that is the factorization at hand. */
  isPositiveAt(damping: number): boolean {
    if (damping === this.damping && this.shift === this.hessian.shift) return this.isPositive;
    this.damping = damping;
    this.shift = this.weights.map((weight) => (weight < Infinity ? damping * weight : weight));
    return (this.isPositive = this.hessian.factor(this.shift));
  }

  /** −(H + λD)⁻¹b, with the damping of the latest step. */
  respondTo(b: Float64Array): Float64Array | undefined {
    const solution = this.hessian.solve(b);
    return solution && multiplied(solution, -1);
  }

  /** Undefined when no damping gives a finite step. `guess` is the first λ to try. */
  solve(gradient: Float64Array, radius: number, guess: number): Float64Array | undefined {
    const steepest = this.dualLength(gradient) / radius;
    let [low, high, damping] = [0, Infinity, guess];
    let hasFailed = false;
    let hasTriedZero = false;
    for (let count = 1; count <= MOST_FACTORIZATIONS; count++) {
      hasTriedZero ||= damping === 0;
      const step = this.stepAt(damping, gradient);
      const length = step ? this.lengthOf(step) : NaN;
      let next = NaN;
      if (step && Number.isFinite(length)) {
        this.isLimited = damping > 0;
        if (length <= SLACK * radius && (damping === 0 || length >= radius / SLACK)) return step;
        const pull = this.weighted(step);
        next = damping + (length ** 2 / dot(pull, this.hessian.solve(pull) ?? pull)) * (length / radius - 1);
        if (length > radius) low = damping;
        else {
          high = damping;
          const curvature = -dot(gradient, step);
          // Around a curved line of equal minima, the negative curvature fades with the slope, and leads nowhere.
          const isSaddle = hasFailed && damping > steepest;
          const extended = isSaddle && !(next > low) ? this.extend(step, gradient, radius) : undefined;
          if (extended) return extended;
          const isUndamped = hasFailed && damping * length ** 2 <= NEGLIGIBLE_DAMPING * curvature;
          this.isLimited = !isUndamped;
          const isNearest = high <= (hasFailed && !isSaddle && !(next > low) ? 10 : SLACK) * low;
          if (isUndamped || isNearest || count >= MOST_FACTORIZATIONS - 1) return step;
        }
      } else [low, hasFailed] = [damping, true];
      if (next > low && next < high) damping = next;
      else if (high === Infinity)
        damping = Math.max(4 * low * count, low > 0 ? 0 : steepest || this.leastDamping);
      else if (count >= MOST_FACTORIZATIONS - 2 || high <= SLACK * low) damping = high;
      else damping = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : hasTriedZero ? high / 30 : 0;
    }
    return undefined;
  }

  /** A λ that shows in the digits of the diagonal. */
  private get leastDamping(): number {
    const ratios = this.hessian.parts.magnitude.map((size, i) =>
      this.weights[i] > 0 ? size / this.weights[i] : 0,
    );
    return Math.sqrt(Number.EPSILON) * ratios.reduce((a, b) => Math.max(a, b));
  }

  private stepAt(damping: number, gradient: Float64Array): Float64Array | undefined {
    const { hessian, weights } = this;
    const step = this.isPositiveAt(damping) ? this.respondTo(gradient) : undefined;
    if (!step || damping > 0 || hessian.isRegular) return step;
    // A slope along a direction with no curvature has no Newton step, unless that slope is only rounding.
    const left = this.dualLength(along(gradient, hessian.times(step), 1));
    const rounding = hessian.parts.magnitude.map(
      (size, i) => (Number.EPSILON * size) / Math.sqrt(weights[i] || Infinity),
    );
    return left <= CONSISTENT * this.dualLength(gradient) + this.dualLength(rounding) ? step : undefined;
  }

  /** The hard case: the step stays short however little it is damped, and negative curvature leads to the radius. */
  private extend(step: Float64Array, gradient: Float64Array, radius: number): Float64Array | undefined {
    const { hessian, weights, damping } = this;
    let z: Float64Array | undefined = scattered(step.length, 4).map(
      (entry, i) => entry / Math.sqrt(weights[i] || Infinity),
    );
    for (let round = 0; z && round < 2; round++) {
      z = hessian.solve(this.weighted(z));
      z &&= multiplied(z, 1 / this.lengthOf(z));
    }
    if (!z || !(-dot(z, hessian.times(z)) > HARD_CASE * damping)) return undefined;
    const overlap = dot(z, this.weighted(step));
    const reach = Math.sqrt(overlap ** 2 + radius ** 2 - this.lengthOf(step) ** 2);
    addScaled(z, step, overlap < 0 ? -overlap - reach : reach - overlap, z);
    return this.predictedFall(gradient, z) > 1.1 * this.predictedFall(gradient, step) && dot(gradient, z) < 0
      ? z
      : undefined;
  }

  private weighted(v: Float64Array): Float64Array {
    const { weights } = this;
    const image = new Float64Array(v.length);
    for (let i = 0; i < v.length; i++) if (weights[i] < Infinity) image[i] = weights[i] * v[i];
    return image;
  }

  /** The length of a gradient, over the variables that the radius limits. */
  private dualLength(gradient: Float64Array): number {
    const { weights } = this;
    let largest = 0;
    let sum = 0;
    for (let i = 0; i < weights.length; i++)
      if (weights[i] > 0) largest = Math.max(largest, Math.abs(gradient[i]) / Math.sqrt(weights[i]));
    for (let i = 0; i < weights.length; i++)
      if (weights[i] > 0) sum += (gradient[i] / largest) ** 2 / weights[i];
    return largest && largest * Math.sqrt(sum);
  }
}
