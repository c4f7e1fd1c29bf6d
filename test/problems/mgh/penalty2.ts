const WEIGHT = 1e-5;

const grow = (t: number): number => Math.exp(t / 10);
const pair = (x: number[], i: number): number => grow(x[i]) + grow(x[i - 1]) - grow(i + 1) - grow(i);
const single = (x: number[], i: number): number => grow(x[i]) - grow(-1);
const excess = (x: number[]): number => x.reduce((sum, xi, i) => sum + (x.length - i) * xi * xi, 0) - 1;

/**
 * Penalty function II. Moré, Garbow and Hillstrom (1981), problem 24.
 * @start penalty2Start(10)
 */
export function penalty2(x: number[]): number {
  let sum = (x[0] - 0.2) ** 2 + excess(x) ** 2;
  for (let i = 1; i < x.length; i++) sum += WEIGHT * (pair(x, i) ** 2 + single(x, i) ** 2);
  return sum;
}

export function penalty2Gradient(x: number[]): number[] {
  const w = 4 * excess(x);
  const g = Array.from(x, (xi, i) => w * (x.length - i) * xi);
  g[0] += 2 * (x[0] - 0.2);
  for (let i = 1; i < x.length; i++) {
    const r = pair(x, i);
    g[i] += 0.2 * WEIGHT * (r + single(x, i)) * grow(x[i]);
    g[i - 1] += 0.2 * WEIGHT * r * grow(x[i - 1]);
  }
  return g;
}

export function penalty2Start(n: number): number[] {
  return new Array<number>(n).fill(0.5);
}
