/**
 * Problem 3 of Hock and Schittkowski.
 * @start [10, 1]
 * @lower [-Infinity, 0]
 */
export function objective([x1, x2]: number[]): number {
  return x2 + 1e-5 * (x2 - x1) ** 2;
}
