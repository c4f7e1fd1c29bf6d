import { along, product, relativeLength } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Problem } from "../../model/problem";
import type { Linearization } from "../../model/region/constraints";
import { pullBack } from "./pull-back";
import type { QuadraticStep } from "./subproblem";

/** A wall may not be crossed at all, so the way back to it is followed to the end. */
const CORRECTIONS = { soft: 4, hard: 60 };

const sumOfSizes = (v: Float64Array): number =>
  v.reduce((sum, entry) => sum + (Math.abs(entry) < Infinity ? Math.abs(entry) : 0), 0);

/**
 * The path of one step of sequential quadratic programming, with Han's merit function f + Σ μⱼ violationⱼ along it.
 * Each trial is bent back to the constraints, which costs no call of f and spares a good step the Maratos effect.
 */
export class Arc {
  /** In typical sizes. */
  readonly length: number;

  constructor(
    private readonly linear: Linearization,
    readonly step: QuadraticStep,
    private readonly weights: Float64Array,
    private readonly sizes: Float64Array,
  ) {
    this.length = relativeLength(step.direction, sizes);
  }

  readonly pointAt = (alpha: number): Float64Array => {
    const { linear, sizes, step } = this;
    const { box, rows } = linear.constraints;
    const x = box.nearest(along(linear.x, step.direction, alpha));
    if (alpha === 1) for (const [i, bound] of step.bounds) x[i] = bound;
    const left = Math.max(0, 1 - alpha);
    const targets = linear.values.map(
      (c, row) => left * (step.tight.has(row) || rows[row].isEquality ? c : Math.max(c, 0)),
    );
    const aim = {
      targets,
      tight: step.tight,
      sizes,
      isHeld: (i: number, value: number) => box.inwards(i, value) !== 0,
    };
    const maxSteps = rows.some(({ isHard }) => isHard) ? CORRECTIONS.hard : CORRECTIONS.soft;
    return pullBack(x, () => linear, aim, { furthest: Math.abs(alpha) * this.length, maxSteps });
  };

  penalty(values: Float64Array): number {
    const { constraints } = this.linear;
    return values.reduce((sum, c, row) => sum + this.weights[row] * constraints.violation(row, c), 0);
  }

  /** The most that the merit's slope along the step can be. */
  slope(gradient: Float64Array): number {
    const { linear, step } = this;
    const { direction } = step;
    const after = linear.values.map((c, row) =>
      this.weights[row] > 0 && !step.tight.has(row) ? c + dot(linear.gradient(row), direction) : 0,
    );
    const fall = direction.reduce((sum, move, i) => (move === 0 ? sum : sum + gradient[i] * move), 0);
    return fall + this.penalty(after) - this.penalty(linear.values);
  }

  /** What the rounding of x alone does to the penalty. */
  rounding(): number {
    const { linear, weights } = this;
    const ofRow = (row: number): number =>
      weights[row] && weights[row] * sumOfSizes(product(linear.gradient(row), linear.x));
    return Number.EPSILON * weights.reduce((sum, _, row) => sum + ofRow(row), 0);
  }

  /** Whether a trial is so far from what the slopes foretold that its f is not worth a call. A row may have no weight yet. */
  isAstray(alpha: number, values: Float64Array, tolerance: (row: number) => number): boolean {
    const { linear, sizes } = this;
    return values.some((c, row) => {
      const violation = linear.constraints.violation(row, c);
      if (violation === 0) return false;
      const reach = alpha * this.length * sumOfSizes(product(linear.gradient(row), sizes));
      return !(violation <= 2 * (Math.abs(linear.values[row]) + reach) + tolerance(row));
    });
  }

  /** The merit as a function of x, for those who draw it. */
  meritOf(problem: Problem): Pick<Problem, "valueAndGradient"> {
    const { constraints } = this.linear;
    return {
      valueAndGradient: (x, gradient) => {
        const f = problem.valueAndGradient(x, gradient);
        const there = constraints.at(x);
        const signs = there.values.map((c, row) => (constraints.violation(row, c) > 0 ? Math.sign(c) : 0));
        there.addWeighted(gradient, product(signs, this.weights));
        return f + this.penalty(there.values);
      },
    };
  }
}
