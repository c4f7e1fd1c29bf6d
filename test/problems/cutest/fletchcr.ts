import { zeros } from "./vectors";

/**
 * A chained Rosenbrock function. Fletcher (1992), second problem.
 * @start fletchcrStart(1000)
 */
export function fletchcr(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length - 1; i++) {
    sum += 100 * Math.pow(x[i + 1] - x[i] * x[i], 2) + Math.pow(1 - x[i], 2);
  }
  return sum;
}

export function fletchcrGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length - 1; i++) {
    const w = 200 * (x[i + 1] - x[i] * x[i]);
    g[i] -= 2 * w * x[i] + 2 * (1 - x[i]);
    g[i + 1] += w;
  }
  return g;
}

export function fletchcrStart(n: number): number[] {
  return zeros(n);
}
