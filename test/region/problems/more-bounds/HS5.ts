/**
 * Problem 5 of Hock and Schittkowski.
 * @start [0, 0]
 * @lower [-1.5, -3]
 * @upper [4, 3]
 */
export function objective([x1, x2]: number[]): number {
  return Math.sin(x1 + x2) + (x1 - x2) ** 2 - 1.5 * x1 + 2.5 * x2 + 1;
}
