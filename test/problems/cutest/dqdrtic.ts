import { filled, zeros } from "./vectors";

/**
 * A diagonal quadratic with five distinct curvatures. Toint (1983), problem 22.
 * @start dqdrticStart(5000)
 */
export function dqdrtic(x: number[]): number {
  let sum = 0;
  for (let i = 2; i < x.length; i++) sum += x[i - 2] ** 2 + 100 * (x[i - 1] ** 2 + x[i] ** 2);
  return sum;
}

export function dqdrticGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 2; i < x.length; i++) {
    g[i - 2] += 2 * x[i - 2];
    g[i - 1] += 200 * x[i - 1];
    g[i] += 200 * x[i];
  }
  return g;
}

export function dqdrticStart(n: number): number[] {
  return filled(n, 3);
}
