import { filled, zeros } from "./vectors";

function weightedSquares(x: number[]): number {
  return x.reduce((sum, xi, i) => sum + (i + 1) * xi * xi, 0);
}

/**
 * The power function of Oren (1974).
 * @start powerStart(10000)
 */
export function power(x: number[]): number {
  return weightedSquares(x) ** 2;
}

export function powerGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const w = 4 * weightedSquares(x);
  for (let i = 0; i < x.length; i++) g[i] = w * (i + 1) * x[i];
  return g;
}

export function powerStart(n: number): number[] {
  return filled(n, 1);
}
