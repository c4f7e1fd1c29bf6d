/**
 * Problem 63 of Hock and Schittkowski.
 * @start [2, 2, 2]
 * @lower 0
 * @subjectTo 8 * x1 + 14 * x2 + 7 * x3 == 56
 * @subjectTo x1 ** 2 + x2 ** 2 + x3 ** 2 == 25
 */
export function objective([x1, x2, x3]: number[]): number {
  return 1000 - x1 ** 2 - 2 * x2 ** 2 - x3 ** 2 - x1 * x2 - x1 * x3;
}
