import { ALPHA } from "./toint-weights";
import { filled, zeros } from "./vectors";

/**
 * The chained Rosenbrock function, for n ≤ 50. Toint (1978).
 * @start chnrosnbStart(50)
 */
export function chnrosnb(x: number[]): number {
  let sum = 0;
  for (let i = 1; i < x.length; i++) {
    sum += 16 * ALPHA[i] ** 2 * (x[i - 1] - x[i] ** 2) ** 2 + (x[i] - 1) ** 2;
  }
  return sum;
}

export function chnrosnbGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 1; i < x.length; i++) {
    const w = 32 * ALPHA[i] ** 2 * (x[i - 1] - x[i] ** 2);
    g[i - 1] += w;
    g[i] += 2 * (x[i] - 1) - 2 * w * x[i];
  }
  return g;
}

export function chnrosnbStart(n: number): number[] {
  return filled(n, -1);
}
