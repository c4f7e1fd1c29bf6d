import { leastSquaresGradient, sumOfSquares } from "./least-squares";

const RESISTANCES = [
  34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872,
];
const TEMPERATURES = RESISTANCES.map((_, i) => 50 + 5 * i);

function residuals(x: number[]): number[] {
  return TEMPERATURES.map((t, i) => x[0] * Math.exp(x[1] / (t + x[2])) - RESISTANCES[i]);
}

/**
 * Meyer's thermistor fit, least near (0.0056, 6181, 345). Moré, Garbow and Hillstrom (1981), problem 10.
 * @start meyerStart(3)
 */
export function meyer(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function meyerGradient(x: number[]): number[] {
  const jacobian = TEMPERATURES.map((t) => {
    const shifted = t + x[2];
    const growth = Math.exp(x[1] / shifted);
    return [growth, (x[0] * growth) / shifted, (-x[0] * x[1] * growth) / shifted ** 2];
  });
  return leastSquaresGradient(residuals(x), jacobian);
}

export function meyerStart(_n: number): number[] {
  return [0.02, 4000, 250];
}
