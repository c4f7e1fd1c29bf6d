/**
 * Problem 10 of Hock and Schittkowski.
 * @start [-10, 10]
 * @subjectTo -3 * x1 ** 2 + 2 * x1 * x2 - x2 ** 2 + 1 >= 0
 */
export function objective([x1, x2]: number[]): number {
  return x1 - x2;
}
