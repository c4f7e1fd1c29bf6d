import { leastSquaresGradient, oneTo, sumOfSquares } from "./least-squares";

const T = oneTo(99).map((i) => i / 100);
const Y = T.map((t) => 25 + (-50 * Math.log(t)) ** (2 / 3));

function residuals([scale, centre, power]: number[]): number[] {
  return Y.map((y, i) => Math.exp(-(Math.abs(y - centre) ** power) / scale) - T[i]);
}

/**
 * The Gulf research and development function, with 99 residuals. Moré, Garbow and Hillstrom (1981), problem
 * 11.
 * @start gulfStart(3)
 */
export function gulf(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function gulfGradient(x: number[]): number[] {
  const [scale, centre, power] = x;
  const jacobian = Y.map((y) => {
    const d = y - centre;
    const exponent = Math.abs(d) ** power / scale;
    const w = exponent * Math.exp(-exponent);
    return [w / scale, (w * power) / d, -w * Math.log(Math.abs(d))];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function gulfStart(_n: number): number[] {
  return [5, 2.5, 0.15];
}
