import { filled, zeros } from "./vectors";

/**
 * The nondiagonal extension of Rosenbrock's function; its last variable is unused. Shanno (1978).
 * @start nondiaStart(5000)
 */
export function nondia(x: number[]): number {
  const head = x[0];
  let sum = (head - 1) ** 2;
  for (let i = 0; i < x.length - 1; i++) sum += 100 * (head - x[i] ** 2) ** 2;
  return sum;
}

export function nondiaGradient(x: number[]): number[] {
  const g = zeros(x.length);
  g[0] = 2 * (x[0] - 1);
  for (let i = 0; i < x.length - 1; i++) {
    const w = 200 * (x[0] - x[i] ** 2);
    g[0] += w;
    g[i] -= 2 * w * x[i];
  }
  return g;
}

export function nondiaStart(n: number): number[] {
  return filled(n, -1);
}
