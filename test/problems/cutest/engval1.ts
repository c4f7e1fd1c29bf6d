import { filled, zeros } from "./vectors";

/**
 * Engvall's function, chained. Toint (1983), problem 31.
 * @start engval1Start(5000)
 */
export function engval1(x: number[]): number {
  let sum = 0;
  for (let i = 1; i < x.length; i++) {
    const q = x[i - 1] * x[i - 1] + x[i] * x[i];
    sum += q * q - 4 * x[i - 1] + 3;
  }
  return sum;
}

export function engval1Gradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 1; i < x.length; i++) {
    const q = x[i - 1] * x[i - 1] + x[i] * x[i];
    g[i - 1] += 4 * q * x[i - 1] - 4;
    g[i] += 4 * q * x[i];
  }
  return g;
}

export function engval1Start(n: number): number[] {
  return filled(n, 2);
}
