import { filled, tabulate } from "./vectors";

const SHIFT = 10;

/** Row i of (H + 10 I) x, where H is the Hilbert matrix. */
function rowProduct(x: number[], i: number): number {
  let sum = SHIFT * x[i];
  for (let j = 0; j < x.length; j++) sum += x[j] / (i + j + 1);
  return sum;
}

/**
 * The quadratic of a Hilbert matrix with a shifted diagonal. Buckley (1989), problem 19.
 * @start hilbertbStart(50)
 */
export function hilbertb(x: number[]): number {
  return 0.5 * x.reduce((sum, xi, i) => sum + xi * rowProduct(x, i), 0);
}

export function hilbertbGradient(x: number[]): number[] {
  return tabulate(x.length, (i) => rowProduct(x, i));
}

export function hilbertbStart(n: number): number[] {
  return filled(n, -3);
}
