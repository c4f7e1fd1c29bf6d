import { product } from "./directions";
import { addScaled, dot } from "./vectors";

/** There is nothing left to find once r·Mr has shrunk by this much. */
const SOLVED = 1e-12;

/**
 * A few steps of conjugate gradients on Hs = b, with the diagonal preconditioner M. It stops at the first direction
 * along which H is not positive, and returns that too.
 */
export function conjugateGradients(
  times: (v: Float64Array) => Float64Array,
  b: Float64Array,
  preconditioner: Float64Array,
  maxSteps: number,
  solved = SOLVED,
): { solution: Float64Array; notPositive?: Float64Array } {
  const solution = new Float64Array(b.length);
  const residual = b.slice();
  const direction = product(preconditioner, residual);
  const firstSize = dot(residual, direction);
  for (let step = 0, size = firstSize; step < maxSteps && size > solved * firstSize; step++) {
    const image = times(direction);
    const curvature = dot(direction, image);
    if (!(curvature > 0)) return { solution, notPositive: direction };
    addScaled(solution, solution, size / curvature, direction);
    addScaled(residual, residual, -size / curvature, image);
    const previousSize = size;
    size = 0;
    for (let i = 0; i < b.length; i++) size += preconditioner[i] * residual[i] * residual[i];
    const beta = size / previousSize;
    for (let i = 0; i < b.length; i++) direction[i] = preconditioner[i] * residual[i] + beta * direction[i];
  }
  return { solution };
}
