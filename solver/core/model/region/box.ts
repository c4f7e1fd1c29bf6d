import type { Problem } from "../problem";

/** The bounds of the variables, with ±Infinity for none. A variable whose two bounds are equal is fixed. */
export class Box {
  constructor(
    readonly lower: Float64Array,
    readonly upper: Float64Array,
  ) {}

  static unlimited(n: number): Box {
    return new Box(new Float64Array(n).fill(-Infinity), new Float64Array(n).fill(Infinity));
  }

  isFixed(i: number): boolean {
    return this.lower[i] === this.upper[i];
  }

  /** False for NaN too. */
  contains(x: Float64Array): boolean {
    const { lower, upper } = this;
    for (let i = 0; i < x.length; i++) if (!(x[i] >= lower[i] && x[i] <= upper[i])) return false;
    return true;
  }

  /** Moves x to the nearest point inside. True if it was outside. */
  project(x: Float64Array): boolean {
    const { lower, upper } = this;
    let hasMoved = false;
    for (let i = 0; i < x.length; i++) {
      if (!(x[i] < lower[i] || x[i] > upper[i])) continue;
      x[i] = x[i] < lower[i] ? lower[i] : upper[i];
      hasMoved = true;
    }
    return hasMoved;
  }

  /** The nearest point inside, as a new vector. */
  nearest(x: Float64Array): Float64Array {
    const point = x.slice();
    this.project(point);
    return point;
  }

  /** The way in from the bound that variable i is on: 1 from the lower, −1 from the upper, and else 0. */
  inwards(i: number, value: number): number {
    return Number(value === this.lower[i]) - Number(value === this.upper[i]);
  }

  /** Whether variable i can go no further from this value in the sense of `move`. */
  blocks(i: number, value: number, move: number): boolean {
    return value === this.lower[i]
      ? move < 0 || value === this.upper[i]
      : value === this.upper[i] && move > 0;
  }

  /** The least α at which x + αd meets a bound, with the variable that meets it. */
  firstBound(x: Float64Array, d: Float64Array): { alpha: number; variable: number } {
    const first = { alpha: Infinity, variable: -1 };
    for (let i = 0; i < x.length; i++) {
      const alpha = d[i] === 0 ? Infinity : ((d[i] < 0 ? this.lower[i] : this.upper[i]) - x[i]) / d[i];
      if (alpha < first.alpha) [first.alpha, first.variable] = [alpha, i];
    }
    return first;
  }

  /** Moves the slopes that press against a bound from `gradient` to `pressure`, which leaves the projected gradient. */
  absorb(x: Float64Array, gradient: Float64Array, pressure: Float64Array): void {
    for (let i = 0; i < x.length; i++) {
      pressure[i] = 0;
      if (!this.blocks(i, x[i], -gradient[i])) continue;
      pressure[i] = this.isFixed(i) ? gradient[i] || 0 : gradient[i];
      gradient[i] = 0;
    }
  }
}

/** The one gate to a function with bounds. Outside them it is NaN, and is not called. */
export function confined(value: Problem["value"], box: Box | undefined): Problem["value"] {
  return box ? (x) => (box.contains(x) ? value(x) : NaN) : value;
}

/** The same gate for a value with its gradient. */
export function confinedWithGradient(
  evaluate: Problem["valueAndGradient"],
  box: Box | undefined,
): Problem["valueAndGradient"] {
  if (!box) return evaluate;
  return (x, gradient) => (box.contains(x) ? evaluate(x, gradient) : (gradient.fill(NaN), NaN));
}
