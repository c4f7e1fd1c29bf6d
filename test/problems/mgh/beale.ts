import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const Y = [1.5, 2.25, 2.625];

const residuals = ([a, b]: number[]): number[] => Y.map((y, i) => y - a * (1 - b ** (i + 1)));

/**
 * Beale's function. Moré, Garbow and Hillstrom (1981), problem 5.
 * @start bealeStart(2)
 */
export function beale(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function bealeGradient(x: number[]): number[] {
  const [a, b] = x;
  const jacobian = Y.map((_, i) => [b ** (i + 1) - 1, (i + 1) * a * b ** i]);
  return leastSquaresGradient(residuals(x), jacobian);
}

export function bealeStart(_n: number): number[] {
  return [1, 1];
}
