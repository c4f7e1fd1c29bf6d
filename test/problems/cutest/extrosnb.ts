import { filled, zeros } from "./vectors";

/**
 * The extended Rosenbrock function, in its nonseparable form. Toint (1983), problem 10.
 * @start extrosnbStart(1000)
 */
export function extrosnb(x: number[]): number {
  let sum = (x[0] - 1) ** 2;
  for (let i = 1; i < x.length; i++) sum += 100 * (x[i] - x[i - 1] ** 2) ** 2;
  return sum;
}

export function extrosnbGradient(x: number[]): number[] {
  const g = zeros(x.length);
  g[0] = 2 * (x[0] - 1);
  for (let i = 1; i < x.length; i++) {
    const w = 200 * (x[i] - x[i - 1] ** 2);
    g[i] += w;
    g[i - 1] -= 2 * w * x[i - 1];
  }
  return g;
}

export function extrosnbStart(n: number): number[] {
  return filled(n, -1);
}
