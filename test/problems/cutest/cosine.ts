import { filled, zeros } from "./vectors";

/**
 * A chain of cosines. Gould, for CUTE (1996).
 * @start cosineStart(10000)
 */
export function cosine(x: number[]): number {
  let sum = 0;
  for (let i = 0; i + 1 < x.length; i++) sum += Math.cos(x[i] * x[i] - 0.5 * x[i + 1]);
  return sum;
}

export function cosineGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i + 1 < x.length; i++) {
    const sine = Math.sin(x[i] * x[i] - 0.5 * x[i + 1]);
    g[i] -= 2 * x[i] * sine;
    g[i + 1] += 0.5 * sine;
  }
  return g;
}

export function cosineStart(n: number): number[] {
  return filled(n, 1);
}
