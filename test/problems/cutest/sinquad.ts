import { filled, zeros } from "./vectors";

/**
 * Sines and quadratics. Gould, for CUTE (1989). As in CUTEst and the published tables, the middle terms are
 * not squared, so f can be negative.
 * @start sinquadStart(5000)
 */
export function sinquad(x: number[]): number {
  const first = x[0];
  const last = x[x.length - 1];
  let sum = (first - 1) ** 4 + (last ** 2 - first ** 2) ** 2;
  for (let i = 1; i < x.length - 1; i++) sum += Math.sin(x[i] - last) + x[i] ** 2 - first ** 2;
  return sum;
}

export function sinquadGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const last = x.length - 1;
  const gap = x[last] ** 2 - x[0] ** 2;
  g[0] = 4 * (x[0] - 1) ** 3 - 4 * gap * x[0] - 2 * (last - 1) * x[0];
  g[last] = 4 * gap * x[last];
  for (let i = 1; i < last; i++) {
    const cosine = Math.cos(x[i] - x[last]);
    g[i] = cosine + 2 * x[i];
    g[last] -= cosine;
  }
  return g;
}

export function sinquadStart(n: number): number[] {
  return filled(n, 0.1);
}
