/**
 * Problem 15 of Hock and Schittkowski.
 * @start [-2, 1]
 * @upper [0.5, Infinity]
 * @subjectTo x1 * x2 >= 1
 * @subjectTo x1 + x2 ** 2 >= 0
 */
export function objective([x1, x2]: number[]): number {
  return 100 * (x2 - x1 ** 2) ** 2 + (1 - x1) ** 2;
}
