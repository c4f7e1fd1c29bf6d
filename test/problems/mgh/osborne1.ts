import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const Y = [
  0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.85, 0.818, 0.784, 0.751, 0.718, 0.685, 0.658, 0.628,
  0.603, 0.58, 0.558, 0.538, 0.522, 0.506, 0.49, 0.478, 0.467, 0.457, 0.448, 0.438, 0.431, 0.424, 0.42, 0.414,
  0.411, 0.406,
];
const T = Y.map((_, i) => 10 * i);

function residuals(x: number[]): number[] {
  return T.map((t, i) => x[0] + x[1] * Math.exp(-t * x[3]) + x[2] * Math.exp(-t * x[4]) - Y[i]);
}

/**
 * Osborne's fit of a constant and two decays. Moré, Garbow and Hillstrom (1981), problem 17.
 * @start osborne1Start(5)
 */
export function osborne1(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function osborne1Gradient(x: number[]): number[] {
  const jacobian = T.map((t) => {
    const slow = Math.exp(-t * x[3]);
    const fast = Math.exp(-t * x[4]);
    return [1, slow, fast, -t * x[1] * slow, -t * x[2] * fast];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function osborne1Start(_n: number): number[] {
  return [0.5, 1.5, -1, 0.01, 0.02];
}
