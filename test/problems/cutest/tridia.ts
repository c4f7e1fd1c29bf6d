import { filled, zeros } from "./vectors";

/**
 * Shanno's tridiagonal quadratic. Toint (1983), problem 8.
 * @start tridiaStart(5000)
 */
export function tridia(x: number[]): number {
  let sum = (x[0] - 1) ** 2;
  for (let i = 1; i < x.length; i++) sum += (i + 1) * (2 * x[i] - x[i - 1]) ** 2;
  return sum;
}

export function tridiaGradient(x: number[]): number[] {
  const g = zeros(x.length);
  g[0] = 2 * (x[0] - 1);
  for (let i = 1; i < x.length; i++) {
    const w = 2 * (i + 1) * (2 * x[i] - x[i - 1]);
    g[i] += 2 * w;
    g[i - 1] -= w;
  }
  return g;
}

export function tridiaStart(n: number): number[] {
  return filled(n, 1);
}
