import { tabulate } from "./vectors";

/**
 * The variably dimensioned function. Moré, Garbow and Hillstrom (1981), problem 25.
 * @start vardimStart(200)
 */
export function vardim(x: number[]): number {
  let squares = 0;
  let moment = 0;
  x.forEach((xi, i) => {
    squares += (xi - 1) ** 2;
    moment += (i + 1) * (xi - 1);
  });
  return squares + moment ** 2 + moment ** 4;
}

export function vardimGradient(x: number[]): number[] {
  const moment = x.reduce((sum, xi, i) => sum + (i + 1) * (xi - 1), 0);
  const w = 2 * moment + 4 * moment ** 3;
  return Array.from(x, (xi, i) => 2 * (xi - 1) + (i + 1) * w);
}

export function vardimStart(n: number): number[] {
  return tabulate(n, (i) => 1 - (i + 1) / n);
}
