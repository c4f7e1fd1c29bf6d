import { tabulate, zeros } from "./vectors";

const WEIGHT = 1e-5;

const excess = (x: number[]): number => x.reduce((sum, xi) => sum + xi * xi, 0) - 0.25;

/**
 * Penalty function I. Moré, Garbow and Hillstrom (1981), problem 23.
 * @start penalty1Start(1000)
 */
export function penalty1(x: number[]): number {
  return WEIGHT * x.reduce((sum, xi) => sum + (xi - 1) ** 2, 0) + excess(x) ** 2;
}

export function penalty1Gradient(x: number[]): number[] {
  const g = zeros(x.length);
  const w = 4 * excess(x);
  for (let i = 0; i < x.length; i++) g[i] = 2 * WEIGHT * (x[i] - 1) + w * x[i];
  return g;
}

export function penalty1Start(n: number): number[] {
  return tabulate(n, (i) => i + 1);
}
