/**
 * Problem 7 of Hock and Schittkowski.
 * @start [2, 2]
 * @subjectTo (1 + x1 ** 2) ** 2 + x2 ** 2 == 4
 */
export function objective([x1, x2]: number[]): number {
  return Math.log(1 + x1 ** 2) - x2;
}
