import { filled, zeros } from "./vectors";

/**
 * The extended Dennis and Schnabel function. G. Li, "The secant/finite difference algorithm for solving
 * sparse nonlinear systems of equations".
 * @start edenschStart(2000)
 */
export function edensch(x: number[]): number {
  let sum = 16;
  for (let i = 0; i < x.length - 1; i++) {
    const d = x[i] - 2;
    const next = x[i + 1];
    sum += (d * d) ** 2 + (d * next) ** 2 + (next + 1) ** 2;
  }
  return sum;
}

export function edenschGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length - 1; i++) {
    const d = x[i] - 2;
    const next = x[i + 1];
    g[i] += 4 * d * d * d + 2 * d * next * next;
    g[i + 1] += 2 * d * d * next + 2 * (next + 1);
  }
  return g;
}

export function edenschStart(n: number): number[] {
  return filled(n, 8);
}
