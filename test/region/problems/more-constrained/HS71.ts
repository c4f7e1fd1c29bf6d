/**
 * Problem 71 of Hock and Schittkowski.
 * @start [1, 5, 5, 1]
 * @lower 1
 * @upper 5
 * @subjectTo x1 * x2 * x3 * x4 >= 25
 * @subjectTo x1 ** 2 + x2 ** 2 + x3 ** 2 + x4 ** 2 == 40
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return x1 * x4 * (x1 + x2 + x3) + x3;
}
