import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const Y = [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.1, 4.39];
const SAMPLES = Y.map((y, i) => ({ y, u: i + 1, v: 15 - i, w: Math.min(i + 1, 15 - i) }));

function residuals(x: number[]): number[] {
  return SAMPLES.map(({ y, u, v, w }) => y - x[0] - u / (v * x[1] + w * x[2]));
}

/**
 * Bard's rational fit. Moré, Garbow and Hillstrom (1981), problem 8.
 * @start bardStart(3)
 */
export function bard(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function bardGradient(x: number[]): number[] {
  const jacobian = SAMPLES.map(({ u, v, w }) => {
    const slope = u / (v * x[1] + w * x[2]) ** 2;
    return [-1, slope * v, slope * w];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function bardStart(_n: number): number[] {
  return [1, 1, 1];
}
