import { leastSquaresGradient, sumOfSquares } from "./least-squares";

function residuals([a, b]: number[]): number[] {
  return [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b];
}

/**
 * The Freudenstein and Roth function. Moré, Garbow and Hillstrom (1981), problem 2.
 * @start freudensteinRothStart(2)
 */
export function freudensteinRoth(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function freudensteinRothGradient(x: number[]): number[] {
  const b = x[1];
  return leastSquaresGradient(residuals(x), [
    [1, (10 - 3 * b) * b - 2],
    [1, (3 * b + 2) * b - 14],
  ]);
}

export function freudensteinRothStart(_n: number): number[] {
  return [0.5, -2];
}
