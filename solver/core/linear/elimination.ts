import { addScaled } from "./vectors";

/** The equations A d = r, solved for one variable each: the basic ones. */
export interface Elimination {
  basic: number[];
  /** B⁻¹A. Row k has 1 at basic[k], and 0 at the other basic variables. */
  reduced: Float64Array[];
  /** B⁻¹ */
  inverse: Float64Array[];
}

/**
 * Gauss–Jordan elimination. Each row's pivot is its largest entry by the `weights` of the variables, so one of
 * weight 0 is never basic. Undefined when a row has no pivot.
 */
export function eliminate(rows: readonly Float64Array[], weights: Float64Array): Elimination | undefined {
  const reduced = rows.map((row) => row.map((entry) => (Number.isFinite(entry) ? entry : 0)));
  const inverse = rows.map((_, k) => new Float64Array(rows.length).fill(1, k, k + 1));
  const basic: number[] = [];
  for (const [k, row] of reduced.entries()) {
    let [pivot, largest] = [-1, 0];
    for (let i = 0; i < row.length; i++) {
      const size = Math.abs(row[i]) * weights[i];
      if (size > largest) [pivot, largest] = [i, size];
    }
    if (pivot < 0) return undefined;
    basic.push(pivot);
    const divisor = row[pivot];
    for (const part of [row, inverse[k]]) for (let i = 0; i < part.length; i++) part[i] /= divisor;
    reduced.forEach((other, j) => {
      const factor = other[pivot];
      if (j === k || factor === 0) return;
      addScaled(other, other, -factor, row);
      addScaled(inverse[j], inverse[j], -factor, inverse[k]);
    });
  }
  return { basic, reduced, inverse };
}
