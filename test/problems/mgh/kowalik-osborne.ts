import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const U = [4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625];
const Y = [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];

function residuals(x: number[]): number[] {
  return U.map((u, i) => (x[0] * u * (u + x[1])) / (u * (u + x[2]) + x[3]) - Y[i]);
}

/**
 * The enzyme reaction fit of Kowalik and Osborne. Moré, Garbow and Hillstrom (1981), problem 15.
 * @start kowalikOsborneStart(4)
 */
export function kowalikOsborne(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function kowalikOsborneGradient(x: number[]): number[] {
  const jacobian = U.map((u) => {
    const denominator = u * (u + x[2]) + x[3];
    const ratio = (u * (u + x[1])) / denominator;
    const w = x[0] / denominator;
    return [ratio, w * u, -w * ratio * u, -w * ratio];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function kowalikOsborneStart(_n: number): number[] {
  return [0.25, 0.39, 0.415, 0.39];
}
