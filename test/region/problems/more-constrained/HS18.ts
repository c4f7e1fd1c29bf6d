/**
 * Problem 18 of Hock and Schittkowski.
 * @start [2, 2]
 * @lower [2, 0]
 * @upper 50
 * @subjectTo x1 * x2 >= 25
 * @subjectTo x1 ** 2 + x2 ** 2 >= 25
 */
export function objective([x1, x2]: number[]): number {
  return 0.01 * x1 ** 2 + x2 ** 2;
}
