/**
 * Problem 14 of Hock and Schittkowski.
 * @start [2, 2]
 * @subjectTo x1 ** 2 / 4 + x2 ** 2 <= 1
 * @subjectTo x1 - 2 * x2 + 1 == 0
 */
export function objective([x1, x2]: number[]): number {
  return (x1 - 2) ** 2 + (x2 - 1) ** 2;
}
