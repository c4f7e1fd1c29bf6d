/**
 * Problem 2 of Hock and Schittkowski.
 * @start [-2, 1]
 * @lower [-Infinity, 1.5]
 */
export function objective([x1, x2]: number[]): number {
  return 100 * (x2 - x1 ** 2) ** 2 + (1 - x1) ** 2;
}
