import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const Y = [
  0.0009, 0.0044, 0.0175, 0.054, 0.1295, 0.242, 0.3521, 0.3989, 0.3521, 0.242, 0.1295, 0.054, 0.0175, 0.0044,
  0.0009,
];
const T = Y.map((_, i) => (7 - i) / 2);

function residuals([height, precision, centre]: number[]): number[] {
  return T.map((t, i) => height * Math.exp((-precision * (t - centre) ** 2) / 2) - Y[i]);
}

/**
 * A bell curve fitted to a table of the normal density. Moré, Garbow and Hillstrom (1981), problem 9.
 * @start gaussianStart(3)
 */
export function gaussian(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function gaussianGradient(x: number[]): number[] {
  const [height, precision, centre] = x;
  const jacobian = T.map((t) => {
    const d = t - centre;
    const bell = Math.exp((-precision * d * d) / 2);
    return [bell, (-height * bell * d * d) / 2, height * bell * precision * d];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function gaussianStart(_n: number): number[] {
  return [0.4, 1, 0];
}
