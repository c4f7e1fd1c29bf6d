/**
 * Problem 78 of Hock and Schittkowski.
 * @start [-2, 1.5, 2, -1, -1]
 * @subjectTo x1 ** 2 + x2 ** 2 + x3 ** 2 + x4 ** 2 + x5 ** 2 == 10
 * @subjectTo x2 * x3 == 5 * x4 * x5
 * @subjectTo x1 ** 3 + x2 ** 3 == -1
 */
export function objective([x1, x2, x3, x4, x5]: number[]): number {
  return x1 * x2 * x3 * x4 * x5;
}
