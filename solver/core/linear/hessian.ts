import type { Cholesky } from "./cholesky";
import { addScaled, dot } from "./vectors";

/** Conjugate gradients end once r·M⁻¹r has shrunk by this much. */
const SOLVED = 1e-12;
const MOST_STEPS = 250;

/** Counted work, in units of about one multiplication in a tight loop. It stands in for time, and repeats exactly. */
export interface Meter {
  work: number;
}

export interface HessianParts {
  times(v: Float64Array): Float64Array;
  /** What each diagonal entry would be if none of its terms cancelled, or an estimate of that. */
  magnitude: Float64Array;
  /** Of the matrix, or of all but a few dense terms. */
  cholesky?: Cholesky;
  /** True when the factorization leaves nothing out. */
  isWhole: boolean;
  /** Else the number of terms that it leaves out. */
  leftOut?: number;
}

/** A matrix of curvatures, and the means to solve with it under one diagonal shift at a time. */
export class Hessian {
  /** Whether the latest shift has a factorization. Without one, `solve` is preconditioned by the diagonal. */
  private isFactored = false;
  /** The latest that `factor` was given. */
  shift: Float64Array = new Float64Array(0);

  constructor(
    readonly parts: HessianParts,
    private readonly meter: Meter,
  ) {}

  times(v: Float64Array): Float64Array {
    return this.parts.times(v);
  }

  /** Whether `solve` is a plain substitution with a regular factor. */
  get isRegular(): boolean {
    return this.parts.isWhole && this.parts.cholesky?.isSingular === false;
  }

  /** False when H + diag(shift) turns out not to be positive semidefinite. */
  factor(shift: Float64Array): boolean {
    const { cholesky, magnitude, isWhole } = this.parts;
    this.shift = shift;
    this.meter.work += cholesky ? factoringWork(cholesky.fill) : 0;
    this.isFactored = cholesky?.factor(shift, magnitude) ?? false;
    return this.isFactored || !isWhole;
  }

  /** (H + diag(shift))⁻¹b. Undefined when that shows the matrix not to be positive. */
  solve(b: Float64Array): Float64Array | undefined {
    if (this.parts.isWhole) return this.precondition(b);
    const { shift } = this;
    // Each term left out takes two steps at most, and what is left after twice as many is rounding.
    const mostSteps = this.isFactored
      ? Math.min(MOST_STEPS, 4 * (1 + (this.parts.leftOut ?? Infinity)))
      : MOST_STEPS;
    const solution = new Float64Array(b.length);
    const residual = b.slice();
    const direction = this.precondition(residual);
    const firstSize = dot(residual, direction);
    for (let step = 0, size = firstSize; step < mostSteps && size > SOLVED * firstSize; step++) {
      const image = this.times(direction);
      for (let i = 0; i < b.length; i++) if (shift[i] < Infinity) image[i] += shift[i] * direction[i];
      const curvature = dot(direction, image);
      if (!(curvature > 0)) return undefined;
      addScaled(solution, solution, size / curvature, direction);
      addScaled(residual, residual, -size / curvature, image);
      const next = this.precondition(residual);
      const previousSize = size;
      size = dot(residual, next);
      addScaled(direction, next, size / previousSize, direction);
    }
    return solution;
  }

  private precondition(b: Float64Array): Float64Array {
    const { cholesky, magnitude } = this.parts;
    this.meter.work += 10 * b.length + 4 * (this.isFactored ? (cholesky?.fill.entries ?? 0) : 0);
    if (cholesky && this.isFactored) return cholesky.solve(b);
    const image = new Float64Array(b.length);
    for (let i = 0; i < b.length; i++) image[i] = b[i] / (magnitude[i] + this.shift[i] || Infinity);
    return image;
  }
}

export function factoringWork({ work, entries }: { work: number; entries: number }): number {
  return 1.5 * work + 10 * entries;
}
