import { LAST_DIGITS, LEAST_TRAVEL, type Accuracy } from "./tolerances";

/** How far each variable has been from its start: the length that is left to it when its minimizer is 0. */
export class Travel {
  readonly start: Float64Array;
  private readonly furthest: Float64Array;

  constructor(start: Float64Array) {
    this.start = start.slice();
    this.furthest = new Float64Array(start.length);
  }

  include(x: Float64Array): void {
    const { start, furthest } = this;
    for (let i = 0; i < x.length; i++) {
      const distance = Math.abs(x[i] - start[i]);
      if (distance > furthest[i]) furthest[i] = distance;
    }
  }

  /** The same for some of the variables. */
  of(variables: readonly number[]): Travel {
    const part = new Travel(Float64Array.from(variables, (i) => this.start[i]));
    variables.forEach((i, k) => (part.furthest[k] = this.furthest[i]));
    return part;
  }

  /** How far variable i may be from where it belongs. */
  allowance(i: number, value: number, { relative, vanishing, absolute = 0 }: Accuracy): number {
    const size = Math.abs(value);
    const range = Math.max(this.furthest[i], LEAST_TRAVEL * size);
    // One that started at 0 may have moved by the others' rounding errors alone.
    const rounding = LAST_DIGITS * (this.start[i] === 0 ? Math.max(size, 1) : size);
    return relative * Math.min(size, range) + vanishing * range + rounding + absolute;
  }

  isWithin(move: Float64Array, x: Float64Array, accuracy: Accuracy): boolean {
    for (let i = 0; i < x.length; i++) {
      if (!(Math.abs(move[i]) <= this.allowance(i, x[i], accuracy))) return false;
    }
    return true;
  }
}
