import { tabulate, zeros } from "./vectors";

/**
 * The generalized Rosenbrock function. Nash (1984), problem 5.
 * @start genroseStart(500)
 */
export function genrose(x: number[]): number {
  let sum = 1;
  for (let i = 1; i < x.length; i++) {
    const valley = x[i] - x[i - 1] * x[i - 1];
    const offset = x[i] - 1;
    sum += 100 * valley * valley + offset * offset;
  }
  return sum;
}

export function genroseGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 1; i < x.length; i++) {
    const w = 200 * (x[i] - x[i - 1] * x[i - 1]);
    g[i] += w + 2 * (x[i] - 1);
    g[i - 1] -= 2 * w * x[i - 1];
  }
  return g;
}

export function genroseStart(n: number): number[] {
  return tabulate(n, (i) => (i + 1) / (n + 1));
}
