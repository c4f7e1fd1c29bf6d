import { withValue } from "./directions";
import { addScaled, dot } from "./vectors";

/** An axis is conjugate enough once it borrows less than this share of its curvature from the earlier ones. */
const BORROWED = 1e-3;
const MOST_PASSES = 3;

/**
 * Solves (H + diag(shift)) d = b by making the axes conjugate in turn. Each pivot is measured along its own
 * direction, so the solution survives a condition number of 1e30, where a factorization of the entries gives out at
 * 1e16. A negative pivot counts by its size, and a shift of Infinity holds its variable at 0.
 */
export function solveByConjugateAxes(
  times: (v: Float64Array) => Float64Array,
  shift: Float64Array,
  b: Float64Array,
): Float64Array {
  const solution = new Float64Array(b.length);
  const convex: { axis: Float64Array; image: Float64Array; pivot: number }[] = [];
  for (let i = 0; i < b.length; i++) {
    if (shift[i] === Infinity) continue;
    const axis = withValue(new Float64Array(b.length), i, 1);
    let couplings = convex.map(({ image }) => image[i]);
    for (let pass = 1; ; pass++) {
      convex.forEach((earlier, k) => addScaled(axis, axis, -couplings[k] / earlier.pivot, earlier.axis));
      const image = times(axis).map((entry, j) => (shift[j] === Infinity ? 0 : entry + shift[j] * axis[j]));
      const pivot = dot(image, axis);
      couplings = convex.map((earlier) => dot(image, earlier.axis));
      const borrowed = couplings.reduce(
        (sum, coupling, k) => sum + (coupling * coupling) / convex[k].pivot,
        0,
      );
      if (borrowed > BORROWED * Math.abs(pivot) && pass < MOST_PASSES) continue;
      if (pivot > 0) convex.push({ axis, image, pivot });
      if (Math.abs(pivot) > 0) addScaled(solution, solution, dot(b, axis) / Math.abs(pivot), axis);
      break;
    }
  }
  return solution;
}
