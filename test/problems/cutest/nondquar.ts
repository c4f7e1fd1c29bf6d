import { tabulate, zeros } from "./vectors";

/**
 * A nondiagonal quartic, singular at its minimizer. Conn, Gould, Lescrenier and Toint (1988), problem 57.
 * @start nondquarStart(5000)
 */
export function nondquar(x: number[]): number {
  const n = x.length;
  let sum = (x[0] - x[1]) ** 2 + (x[n - 2] - x[n - 1]) ** 2;
  for (let i = 0; i < n - 2; i++) {
    const t = x[i] + x[i + 1] + x[n - 1];
    sum += t * t * t * t;
  }
  return sum;
}

export function nondquarGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  for (let i = 0; i < n - 2; i++) {
    const t = x[i] + x[i + 1] + x[n - 1];
    const slope = 4 * t * t * t;
    g[i] += slope;
    g[i + 1] += slope;
    g[n - 1] += slope;
  }
  for (const i of [0, n - 2]) {
    g[i] += 2 * (x[i] - x[i + 1]);
    g[i + 1] -= 2 * (x[i] - x[i + 1]);
  }
  return g;
}

export function nondquarStart(n: number): number[] {
  return tabulate(n, (i) => (i % 2 === 0 ? 1 : -1));
}
