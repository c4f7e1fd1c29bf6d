import { tabulate, zeros } from "./vectors";

/**
 * Rosenbrock's function, repeated, for even n. Moré, Garbow and Hillstrom (1981), problem 21. The start is
 * CUTEst's (1.2, 1, …), not the paper's (−1.2, 1, …).
 * @start srosenbrStart(5000)
 */
export function srosenbr(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i += 2) sum += 100 * (x[i + 1] - x[i] ** 2) ** 2 + (x[i] - 1) ** 2;
  return sum;
}

export function srosenbrGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i += 2) {
    const w = 200 * (x[i + 1] - x[i] ** 2);
    g[i] = 2 * (x[i] - 1) - 2 * w * x[i];
    g[i + 1] = w;
  }
  return g;
}

export function srosenbrStart(n: number): number[] {
  return tabulate(n, (i) => (i % 2 === 0 ? 1.2 : 1));
}
