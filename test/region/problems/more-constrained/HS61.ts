/**
 * Problem 61 of Hock and Schittkowski.
 * @start [0, 0, 0]
 * @subjectTo 3 * x1 - 2 * x2 ** 2 == 7
 * @subjectTo 4 * x1 - x3 ** 2 == 11
 */
export function objective([x1, x2, x3]: number[]): number {
  return 4 * x1 ** 2 + 2 * x2 ** 2 + 2 * x3 ** 2 - 33 * x1 + 16 * x2 - 24 * x3;
}
