import { dot, maxNorm } from "../linear/vectors";

/** A point with its value and gradient. Points trade arrays instead of copying them, so never cache `x` or `g`. */
export class Point {
  x: Float64Array;
  /** In a box it is projected: 0 for each variable that presses against a bound. */
  g: Float64Array;
  /** In a box, the slopes that `g` leaves out. */
  pressure?: Float64Array;
  f = NaN;
  /** ‖g‖₂² */
  gg = NaN;
  /** ‖g‖∞ */
  gradientNorm = NaN;

  constructor(n: number) {
    this.x = new Float64Array(n);
    this.g = new Float64Array(n);
  }

  /** True when the value and the whole gradient are finite. */
  get isFinite(): boolean {
    return Number.isFinite(this.f) && Number.isFinite(this.gradientNorm);
  }

  /** ∂f/∂xᵢ, also where a bound holds the variable. */
  slopeOf(i: number): number {
    return this.g[i] + (this.pressure?.[i] ?? 0);
  }

  /** ∇f, as a new vector. */
  wholeGradient(): Float64Array {
    return this.pressure ? this.g.map((_, i) => this.slopeOf(i)) : this.g.slice();
  }

  /** A gradient too large to square is of no more use than an infinite one, unless the run starts among such. */
  overflowsAfter(earlier: Point): boolean {
    return this.gg === Infinity && earlier.gg < Infinity;
  }

  /** Takes the contents of `other`, which is left with arrays to overwrite. */
  takeFrom(other: Point): void {
    const { x, g, pressure } = this;
    this.pressure = other.pressure;
    other.pressure = pressure;
    this.x = other.x;
    this.g = other.g;
    this.copyScalars(other);
    other.x = x;
    other.g = g;
  }

  copyFrom(other: Point): void {
    this.x.set(other.x);
    this.g.set(other.g);
    if (other.pressure) (this.pressure ??= new Float64Array(this.x.length)).set(other.pressure);
    this.copyScalars(other);
  }

  private copyScalars(other: Point): void {
    this.f = other.f;
    this.gg = other.gg;
    this.gradientNorm = other.gradientNorm;
  }
}

/** Sets the norms of a point from its gradient. */
export function measureGradient(point: Point): void {
  point.gg = dot(point.g, point.g);
  point.gradientNorm = maxNorm(point.g);
}
