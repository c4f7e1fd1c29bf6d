import { ALPHA } from "./toint-weights";
import { filled, zeros } from "./vectors";

/**
 * The chained Rosenbrock function with its weights misplaced, for n ≤ 50. Toint, for CUTE (1990).
 * @start errinrosStart(50)
 */
export function errinros(x: number[]): number {
  let sum = 0;
  for (let i = 1; i < x.length; i++) {
    const valley = x[i - 1] - 16 * (ALPHA[i] * x[i]) ** 2;
    sum += valley * valley + (x[i] - 1) ** 2;
  }
  return sum;
}

export function errinrosGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 1; i < x.length; i++) {
    const weight = 16 * ALPHA[i] ** 2;
    const valley = x[i - 1] - weight * x[i] ** 2;
    g[i - 1] += 2 * valley;
    g[i] += 2 * (x[i] - 1) - 4 * valley * weight * x[i];
  }
  return g;
}

export function errinrosStart(n: number): number[] {
  return filled(n, -1);
}
