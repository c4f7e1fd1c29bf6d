import { tabulate, zeros } from "./vectors";

function residual(x: number[], i: number, h: number): number {
  const left = i > 0 ? x[i - 1] : 0;
  const right = i < x.length - 1 ? x[i + 1] : 0;
  const u = x[i] + (i + 1) * h + 1;
  return 2 * x[i] - left - right + 0.5 * h * h * u * u * u;
}

/**
 * A discrete boundary value problem, as least squares. Moré, Garbow and Hillstrom (1981), problem 28.
 * @start morebvStart(5000)
 */
export function morebv(x: number[]): number {
  const h = 1 / (x.length + 1);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += residual(x, i, h) ** 2;
  return sum;
}

export function morebvGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  const h = 1 / (n + 1);
  for (let i = 0; i < n; i++) {
    const w = 2 * residual(x, i, h);
    g[i] += w * (2 + 1.5 * (h * (x[i] + (i + 1) * h + 1)) ** 2);
    if (i > 0) g[i - 1] -= w;
    if (i < n - 1) g[i + 1] -= w;
  }
  return g;
}

export function morebvStart(n: number): number[] {
  const h = 1 / (n + 1);
  return tabulate(n, (i) => (i + 1) * h * ((i + 1) * h - 1));
}
