import { filled, zeros } from "./vectors";

/**
 * Toint's Gaussian problem. Toint (1983), problem 21.
 * @start tointgssStart(5000)
 */
export function tointgss(x: number[]): number {
  const floor = 10 / (x.length - 2);
  let sum = 0;
  for (let i = 0; i < x.length - 2; i++) {
    const gap = x[i] - x[i + 1];
    const square = x[i + 2] ** 2;
    sum += (floor + square) * (2 - Math.exp((-gap * gap) / (0.1 + square)));
  }
  return sum;
}

export function tointgssGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const floor = 10 / (x.length - 2);
  for (let i = 0; i < x.length - 2; i++) {
    const gap = x[i] - x[i + 1];
    const square = x[i + 2] ** 2;
    const width = 0.1 + square;
    const bell = Math.exp((-gap * gap) / width);
    const w = (2 * (floor + square) * bell * gap) / width;
    g[i] += w;
    g[i + 1] -= w;
    g[i + 2] += x[i + 2] * (2 * (2 - bell) - (w * gap) / width);
  }
  return g;
}

export function tointgssStart(n: number): number[] {
  return filled(n, 3);
}
