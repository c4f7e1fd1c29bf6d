import { filled, total } from "./vectors";

/**
 * A linear least-squares problem of full rank, with 2n residuals. Moré, Garbow and Hillstrom (1981), problem
 * 32.
 * @start arglinaStart(200)
 */
export function arglina(x: number[]): number {
  const n = x.length;
  const shift = total(x) / n + 1;
  let sum = n * shift ** 2;
  for (const xi of x) sum += (xi - shift) ** 2;
  return sum;
}

export function arglinaGradient(x: number[]): number[] {
  // The columns of the matrix are orthonormal, so the Hessian is 2I; the minimizer is (−1, …, −1).
  return Array.from(x, (xi) => 2 * (xi + 1));
}

export function arglinaStart(n: number): number[] {
  return filled(n, 1);
}
