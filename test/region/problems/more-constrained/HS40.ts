/**
 * Problem 40 of Hock and Schittkowski.
 * @start [0.8, 0.8, 0.8, 0.8]
 * @subjectTo x1 ** 3 + x2 ** 2 == 1
 * @subjectTo x1 ** 2 * x4 == x3
 * @subjectTo x4 ** 2 == x2
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return -x1 * x2 * x3 * x4;
}
