import { zeros } from "./vectors";

const first = (a: number, b: number): number => a - 13 + ((5 - b) * b - 2) * b;
const second = (a: number, b: number): number => a - 29 + ((1 + b) * b - 14) * b;

/**
 * The Freudenstein and Roth function, chained. Moré, Garbow and Hillstrom (1981), problem 2.
 * @start freurothStart(5000)
 */
export function freuroth(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length - 1; i++) sum += first(x[i], x[i + 1]) ** 2 + second(x[i], x[i + 1]) ** 2;
  return sum;
}

export function freurothGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length - 1; i++) {
    const b = x[i + 1];
    const r = first(x[i], b);
    const s = second(x[i], b);
    g[i] += 2 * (r + s);
    g[i + 1] += 2 * r * ((10 - 3 * b) * b - 2) + 2 * s * ((2 + 3 * b) * b - 14);
  }
  return g;
}

export function freurothStart(n: number): number[] {
  return [0.5, -2, ...zeros(n - 2)];
}
