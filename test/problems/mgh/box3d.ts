import { leastSquaresGradient, oneTo, sumOfSquares } from "./least-squares";

const T = oneTo(10).map((i) => i / 10);
const Y = T.map((t) => Math.exp(-t) - Math.exp(-10 * t));

function residuals(x: number[]): number[] {
  return T.map((t, i) => Math.exp(-t * x[0]) - Math.exp(-t * x[1]) - x[2] * Y[i]);
}

/**
 * Box's three-dimensional function, with 10 residuals. Moré, Garbow and Hillstrom (1981), problem 12.
 * @start box3dStart(3)
 */
export function box3d(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function box3dGradient(x: number[]): number[] {
  const jacobian = T.map((t, i) => [-t * Math.exp(-t * x[0]), t * Math.exp(-t * x[1]), -Y[i]]);
  return leastSquaresGradient(residuals(x), jacobian);
}

export function box3dStart(_n: number): number[] {
  return [0, 10, 20];
}
