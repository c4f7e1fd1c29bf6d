import { withValue } from "../core/linear/directions";
import { addScaled } from "../core/linear/vectors";
import type { Direction, Information } from "./fit";

/** A variable takes part in a direction with no information when its own part of it is at least this share. */
const TAKES_PART = 1e-4;

/** The inverse of an information matrix. */
export interface Covariance {
  /** Over all the variables. It is 0 for those that are held. */
  rows: Float64Array[];
  /** The number of independent directions. */
  rank: number;
  /** The variables that the data do not determine. */
  undetermined: Set<number>;
}

/**
 * Makes the free variables' directions conjugate, by Gram and Schmidt's process twice over. That works on J and not on
 * JᵀJ, so a fit with correlations of 1 − 1e-16 keeps its digits. Undefined when a derivative is not finite.
 */
export function covarianceOf(
  information: Information,
  n: number,
  free: readonly number[],
): Covariance | undefined {
  const basis: (Direction & { size: number })[] = [];
  const ownSize = new Float64Array(n);
  const undetermined = new Set<number>();
  for (const i of free) {
    const image = information.imageOf(i);
    if (!image) return undefined;
    // Scaled first, since a column's square may overflow.
    const scale = 1 / image.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
    const unit = scale < Infinity ? scale : 1;
    const direction = {
      move: withValue(new Float64Array(n), i, unit),
      image: image.map((entry) => entry * unit),
    };
    const whole = information.product(direction, direction);
    ownSize[i] = Math.sqrt(Math.abs(whole)) / unit;
    let size = whole;
    for (let pass = 0; pass < 2 && (pass === 0 || size < whole / 2); pass++) {
      for (const earlier of basis) {
        const share = information.product(earlier, direction) / earlier.size;
        addScaled(direction.move, direction.move, -share, earlier.move);
        addScaled(direction.image, direction.image, -share, earlier.image);
      }
      size = information.product(direction, direction);
    }
    if (size > information.tolerance * Math.abs(whole)) basis.push({ ...direction, size });
    else {
      undetermined.add(i);
      const partOf = (j: number): number => Math.abs(direction.move[j]) * ownSize[j];
      for (const j of free) if (partOf(j) > TAKES_PART * partOf(i)) undetermined.add(j);
    }
  }
  const rows = Array.from({ length: n }, () => new Float64Array(n));
  for (const { move, size } of basis) rows.forEach((row, i) => addScaled(row, row, move[i] / size, move));
  return { rows, rank: basis.length, undetermined };
}
