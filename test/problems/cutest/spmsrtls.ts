import { cachedBySize, tabulate, zeros } from "./vectors";

// Find a tridiagonal X of order m with X² = B². The band is stored row by row: entry (i, j) is x[2i + j].
// The five diagonals of a square are stored likewise, with entry (i, j) at 4i + j + 2.

const order = (n: number): number => Math.floor((n + 2) / 3);
const root = (n: number): number[] => tabulate(n, (k) => Math.sin((k + 1) ** 2));

function squared(band: number[]): number[] {
  const m = order(band.length);
  const result = zeros(5 * m);
  for (let i = 0; i < m; i++) {
    for (let k = Math.max(0, i - 1); k < Math.min(m, i + 2); k++) {
      for (let j = Math.max(0, k - 1); j < Math.min(m, k + 2); j++) {
        result[4 * i + j + 2] += band[2 * i + k] * band[2 * k + j];
      }
    }
  }
  return result;
}

const targetOfSize = cachedBySize((n) => squared(root(n)));

/**
 * The square root of a pentadiagonal matrix by least squares, for n = 3m − 2. Buckley (1989), problem 151.
 * @start spmsrtlsStart(4999)
 */
export function spmsrtls(x: number[]): number {
  const target = targetOfSize(x.length);
  const square = squared(x);
  let sum = 0;
  for (let k = 0; k < square.length; k++) sum += (square[k] - target[k]) ** 2;
  return sum;
}

export function spmsrtlsGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const m = order(x.length);
  const target = targetOfSize(x.length);
  const square = squared(x);
  for (let i = 0; i < m; i++) {
    for (let k = Math.max(0, i - 1); k < Math.min(m, i + 2); k++) {
      for (let j = Math.max(0, k - 1); j < Math.min(m, k + 2); j++) {
        const w = 2 * (square[4 * i + j + 2] - target[4 * i + j + 2]);
        g[2 * i + k] += w * x[2 * k + j];
        g[2 * k + j] += w * x[2 * i + k];
      }
    }
  }
  return g;
}

export function spmsrtlsStart(n: number): number[] {
  return root(n).map((entry) => 0.2 * entry);
}
