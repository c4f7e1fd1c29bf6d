/**
 * Problem 29 of Hock and Schittkowski.
 * @start [1, 1, 1]
 * @subjectTo x1 ** 2 + 2 * x2 ** 2 + 4 * x3 ** 2 <= 48
 */
export function objective([x1, x2, x3]: number[]): number {
  return -x1 * x2 * x3;
}
