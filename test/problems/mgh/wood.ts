import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const ROOT_10 = Math.sqrt(10);

function residuals([a, b, c, d]: number[]): number[] {
  return [
    10 * (b - a * a),
    1 - a,
    3 * ROOT_10 * (d - c * c),
    1 - c,
    ROOT_10 * (b + d - 2),
    (b - d) / ROOT_10,
  ];
}

/**
 * Wood's function. Moré, Garbow and Hillstrom (1981), problem 14.
 * @start woodStart(4)
 */
export function wood(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function woodGradient(x: number[]): number[] {
  return leastSquaresGradient(residuals(x), [
    [-20 * x[0], 10, 0, 0],
    [-1, 0, 0, 0],
    [0, 0, -6 * ROOT_10 * x[2], 3 * ROOT_10],
    [0, 0, -1, 0],
    [0, ROOT_10, 0, ROOT_10],
    [0, 1 / ROOT_10, 0, -1 / ROOT_10],
  ]);
}

export function woodStart(_n: number): number[] {
  return [-3, -1, -3, -1];
}
