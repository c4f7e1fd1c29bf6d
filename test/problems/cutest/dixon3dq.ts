import { filled, zeros } from "./vectors";

/**
 * Dixon's tridiagonal quadratic. Buckley (1989), problem 156.
 * @start dixon3dqStart(1000)
 */
export function dixon3dq(x: number[]): number {
  const n = x.length;
  let sum = (x[0] - 1) ** 2 + (x[n - 1] - 1) ** 2;
  for (let i = 1; i < n - 1; i++) sum += (x[i] - x[i + 1]) ** 2;
  return sum;
}

export function dixon3dqGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  g[0] = 2 * (x[0] - 1);
  g[n - 1] = 2 * (x[n - 1] - 1);
  for (let i = 1; i < n - 1; i++) {
    const w = 2 * (x[i] - x[i + 1]);
    g[i] += w;
    g[i + 1] -= w;
  }
  return g;
}

export function dixon3dqStart(n: number): number[] {
  return filled(n, -1);
}
