import { leastSquaresGradient, oneTo, sumOfSquares } from "./least-squares";

function model(x: number[], t: number): number {
  return x[2] * Math.exp(-t * x[0]) - x[3] * Math.exp(-t * x[1]) + x[5] * Math.exp(-t * x[4]);
}

const T = oneTo(13).map((i) => i / 10);
const Y = T.map((t) => Math.exp(-t) - 5 * Math.exp(-10 * t) + 3 * Math.exp(-4 * t));

const residuals = (x: number[]): number[] => T.map((t, i) => model(x, t) - Y[i]);

/**
 * Biggs's fit of three decays, with 13 residuals. Moré, Garbow and Hillstrom (1981), problem 18. The paper's
 * value 5.65565e-3 is the best fit in which the first and third decays, equal at the start, stay equal.
 * @start biggsExp6Start(6)
 */
export function biggsExp6(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function biggsExp6Gradient(x: number[]): number[] {
  const jacobian = T.map((t) => {
    const [a, b, c] = [x[0], x[1], x[4]].map((rate) => Math.exp(-t * rate));
    return [-t * x[2] * a, t * x[3] * b, a, -b, -t * x[5] * c, c];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function biggsExp6Start(_n: number): number[] {
  return [1, 2, 1, 1, 1, 1];
}
