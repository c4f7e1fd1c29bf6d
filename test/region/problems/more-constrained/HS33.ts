/**
 * Problem 33 of Hock and Schittkowski.
 * @start [0, 0, 3]
 * @lower 0
 * @upper [Infinity, Infinity, 5]
 * @subjectTo x3 ** 2 >= x1 ** 2 + x2 ** 2
 * @subjectTo x1 ** 2 + x2 ** 2 + x3 ** 2 >= 4
 */
export function objective([x1, x2, x3]: number[]): number {
  return (x1 - 1) * (x1 - 2) * (x1 - 3) + x3;
}
