import { filled, total, zeros } from "./vectors";

/** CUTEst multiplies only the first ten variables, whatever the size. */
const FACTORS = 10;

/**
 * Brown's almost-linear function, for n ≥ 10. Moré, Garbow and Hillstrom (1981), problem 27.
 * @start brownalStart(200)
 */
export function brownal(x: number[]): number {
  const n = x.length;
  const offset = x.reduce((a, b) => a + b, 0) - (n + 1);
  const product = x.slice(0, FACTORS).reduce((a, b) => a * b, 1);
  let sum = (product - 1) ** 2;
  for (let i = 0; i < n - 1; i++) sum += (x[i] + offset) ** 2;
  return sum;
}

export function brownalGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  const offset = total(x) - (n + 1);
  let shared = 0;
  for (let i = 0; i < n - 1; i++) {
    g[i] = 2 * (x[i] + offset);
    shared += g[i];
  }
  for (let i = 0; i < n; i++) g[i] += shared;
  for (let i = 0; i < FACTORS; i++) {
    let others = 1;
    for (let j = 0; j < FACTORS; j++) if (j !== i) others *= x[j];
    g[i] += 2 * (others * x[i] - 1) * others;
  }
  return g;
}

export function brownalStart(n: number): number[] {
  return filled(n, 0.5);
}
