import { addScaled, dot } from "../../core/vectors";
import { product, scattered, withValue } from "./directions";
import { eigenpairs } from "./eigen";
import type { Spot } from "./spot";

/** A principal direction of f, in variables divided by their scales. */
export interface Mode {
  curvature: number;
  slope: number;
  /** True when the curvature is negative, or too small beside the largest to be told from zero. */
  soft: boolean;
  /** Its coordinates in the basis that was probed. */
  weights: Float64Array;
}

/** The most numbers that the basis may hold. */
const maxBasisEntries = 8e6;
const softShare = 1e-5;

/** Hessian-vector products in scaled variables, by differences of the gradient. */
export function hessianOf(spot: Spot, gradient: Float64Array): (v: Float64Array) => Float64Array | undefined {
  const { x, scales, sampler } = spot;
  const step = sampler.problem.approximateGradient ? 1e-4 : 1e-7;
  const point = new Float64Array(x.length);
  const oneSided = (v: Float64Array, h: number): Float64Array | undefined => {
    for (let i = 0; i < x.length; i++) point[i] = x[i] + h * scales[i] * v[i];
    const change = sampler.gradient(point);
    if (change) for (let i = 0; i < x.length; i++) change[i] = ((change[i] - gradient[i]) * scales[i]) / h;
    return change;
  };
  return (v) => oneSided(v, step) ?? oneSided(v, -step);
}

function mostContrary(
  variables: readonly number[],
  v: Float64Array,
  image: Float64Array,
): number | undefined {
  const ratio = (i: number): number => (v[i] === 0 ? 0 : image[i] / v[i]);
  const lowest = variables.reduce((most, i) => (ratio(i) < ratio(most) ? i : most), variables[0]);
  return ratio(lowest) < 0 ? lowest : undefined;
}

/** Makes `v` a unit vector square to the basis. Returns false when nothing of it is left. */
function orthonormalize(v: Float64Array, basis: Float64Array[]): boolean {
  const before = Math.sqrt(dot(v, v));
  for (const unit of basis) addScaled(v, v, -dot(v, unit), unit);
  const length = Math.sqrt(dot(v, v));
  if (!(length > 1e-6 * before)) return false;
  for (let i = 0; i < v.length; i++) v[i] /= length;
  return true;
}

/**
 * A quadratic model of f. It covers every variable when the budget allows, and otherwise a Krylov subspace
 * grown from a generic direction and any gradient that is left, where the extreme curvatures show first.
 */
export class Curvature {
  /** Lowest curvature first. */
  readonly modes: Mode[];
  readonly isComplete: boolean;
  /** For each variable, the most that its slope changed along any direction that was probed. */
  readonly response: Float64Array;
  /** An idle variable whose slope moved against it, which hints at negative curvature. */
  contrary?: number;
  private readonly basis: Float64Array[] = [];

  /** The generic direction favours the `idle` variables, if there are any: a symmetric start traps them. */
  constructor(
    private readonly spot: Spot,
    gradient: Float64Array,
    private readonly idle: readonly number[],
    isLevel: boolean,
  ) {
    const { sampler, scales, x } = spot;
    const n = x.length;
    const affordable = Math.floor(0.6 * sampler.remaining("gradient"));
    const limit = Math.min(
      sampler.budget.effort.curvatureDirections,
      maxBasisEntries / n,
      Math.max(2, affordable),
    );
    const slopes = product(gradient, scales);
    const generic = scattered(n, 1);
    for (const i of idle) generic[i] *= 1e3;
    this.response = new Float64Array(n);
    const seeds =
      n <= limit
        ? Array.from(x, (_, i) => withValue(new Float64Array(n), i, 1))
        : [generic, ...(isLevel ? [] : [slopes.slice()])];
    const pairs = eigenpairs(this.project(hessianOf(spot, gradient), seeds, limit));
    const largest = Math.max(...pairs.map(({ value }) => Math.abs(value)));
    const slopeInBasis = Float64Array.from(this.basis, (unit) => dot(unit, slopes));
    this.isComplete = this.basis.length === n;
    this.modes = pairs.map(({ value, vector }) => ({
      curvature: value,
      slope: dot(vector, slopeInBasis),
      soft: value <= softShare * largest,
      weights: vector,
    }));
  }

  get softModes(): Mode[] {
    return this.modes.filter(({ soft }) => soft);
  }

  directionOf(mode: Mode): Float64Array {
    return this.combine([mode], () => 1);
  }

  /** Where several curvatures vanish, as in a product of zeros, only a mixture of them may lead down. */
  softMixture(seed: number): Float64Array | undefined {
    const amounts = scattered(this.softModes.length, seed);
    return amounts.length > 1 ? this.combine(this.softModes, (_, k) => amounts[k]) : undefined;
  }

  /** The sum of the modes, each times its amount, as a move of the variables. */
  private combine(modes: readonly Mode[], amount: (mode: Mode, index: number) => number): Float64Array {
    const weights = new Float64Array(this.basis.length);
    modes.forEach((mode, index) => addScaled(weights, weights, amount(mode, index), mode.weights));
    const move = new Float64Array(this.spot.x.length);
    this.basis.forEach((unit, k) => addScaled(move, move, weights[k], unit));
    return product(move, this.spot.scales);
  }

  /** The move to the model's minimum along these modes. */
  newtonStep(modes: readonly Mode[]): Float64Array {
    return this.combine(modes, ({ slope, curvature }) => -slope / curvature);
  }

  /** Grows the basis, and returns the Hessian within it. */
  private project(
    hessian: ReturnType<typeof hessianOf>,
    queue: Float64Array[],
    limit: number,
  ): Float64Array[] {
    const columns: number[][] = [];
    for (let v = queue.shift(); v && this.basis.length + 1 <= limit; v = queue.shift()) {
      const image = orthonormalize(v, this.basis) && hessian(v);
      if (!image) continue;
      if (this.basis.length === 0) this.contrary = mostContrary(this.idle, v, image);
      this.basis.push(v);
      for (let i = 0; i < v.length; i++) this.response[i] = Math.max(this.response[i], Math.abs(image[i]));
      columns.push(this.basis.map((unit) => dot(unit, image)));
      if (this.basis.length === v.length) break;
      queue.push(image);
    }
    return columns.map((_, i) =>
      Float64Array.from(columns, (_, j) => columns[Math.max(i, j)][Math.min(i, j)]),
    );
  }
}

/** How much lower the model's minimum is along these modes. */
export function newtonGain(modes: readonly Mode[]): number {
  return modes.reduce((gain, { slope, curvature }) => gain + (slope * (slope / curvature)) / 2, 0);
}
