import { indicesWhere, typicalSizes } from "../../linear/directions";
import type { Linearization } from "../../model/region/constraints";
import { CONSTRAINT_ROUNDING, FULL_ACCURACY, type Accuracy } from "../tolerances";
import type { Travel } from "../travel";

/** Which constraints a point meets. A row is as good as 0 when a negligible move would make it so. */
export class Feasibility {
  private readonly allowances: Float64Array;
  private readonly tolerances = new Map<number, number>();

  constructor(
    readonly linear: Linearization,
    travel: Travel,
    accuracy: Accuracy = FULL_ACCURACY,
  ) {
    const { x } = linear;
    const sizes = typicalSizes(x, travel.start);
    this.allowances = x.map(
      (value, i) => travel.allowance(i, value, accuracy) + CONSTRAINT_ROUNDING * sizes[i],
    );
  }

  readonly tolerance = (row: number): number => {
    const { allowances, linear } = this;
    let sum = this.tolerances.get(row);
    if (sum !== undefined) return sum;
    const gradient = linear.gradient(row);
    sum = 0;
    for (let i = 0; i < gradient.length; i++) {
      const slope = Math.abs(gradient[i]);
      // No move of a fixed variable is on offer, but its rounding counts.
      const move = linear.constraints.box.isFixed(i)
        ? CONSTRAINT_ROUNDING * Math.abs(linear.x[i])
        : allowances[i];
      if (slope < Infinity) sum += slope * move;
    }
    this.tolerances.set(row, sum);
    return sum;
  };

  get broken(): number[] {
    const { constraints, values } = this.linear;
    return indicesWhere(values.length, (row) => {
      const violation = constraints.violation(row, values[row]);
      return violation !== 0 && !(violation <= this.tolerance(row));
    });
  }

  /** The equations, and the inequalities that have no slack to speak of. */
  get touched(): number[] {
    const { constraints, values } = this.linear;
    return indicesWhere(
      values.length,
      (row) => constraints.rows[row].isEquality || values[row] >= -this.tolerance(row),
    );
  }
}
