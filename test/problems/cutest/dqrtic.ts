import { filled, zeros } from "./vectors";

/**
 * A diagonal quartic. Buckley (1989), problem 157.
 * @start dqrticStart(5000)
 */
export function dqrtic(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const square = (x[i] - (i + 1)) ** 2;
    sum += square * square;
  }
  return sum;
}

export function dqrticGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i++) {
    const d = x[i] - (i + 1);
    g[i] = 4 * d * d * d;
  }
  return g;
}

export function dqrticStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * DQRTIC again: CUTEst, and so the published tables, hold it under two names.
 * @start quartcStart(5000)
 */
export function quartc(x: number[]): number {
  return dqrtic(x);
}

export function quartcGradient(x: number[]): number[] {
  return dqrticGradient(x);
}

export function quartcStart(n: number): number[] {
  return dqrticStart(n);
}
