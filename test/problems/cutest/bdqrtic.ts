import { filled, zeros } from "./vectors";

function band(x: number[], i: number): number {
  return x[i] ** 2 + 2 * x[i + 1] ** 2 + 3 * x[i + 2] ** 2 + 4 * x[i + 3] ** 2 + 5 * x[x.length - 1] ** 2;
}

/**
 * A quartic with a banded Hessian. Conn, Gould, Lescrenier and Toint (1988), problem 61.
 * @start bdqrticStart(5000)
 */
export function bdqrtic(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length - 4; i++) sum += (3 - 4 * x[i]) ** 2 + band(x, i) ** 2;
  return sum;
}

export function bdqrticGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  for (let i = 0; i < n - 4; i++) {
    const q = band(x, i);
    g[i] -= 8 * (3 - 4 * x[i]);
    for (let k = 0; k < 4; k++) g[i + k] += 4 * (k + 1) * q * x[i + k];
    g[n - 1] += 20 * q * x[n - 1];
  }
  return g;
}

export function bdqrticStart(n: number): number[] {
  return filled(n, 1);
}
