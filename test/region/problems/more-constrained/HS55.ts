/**
 * Problem 55 of Hock and Schittkowski.
 * @start [1, 2, 0, 0, 0, 2]
 * @lower 0
 * @upper [1, Infinity, Infinity, 1, Infinity, Infinity]
 * @subjectTo x1 + 2 * x2 + 5 * x5 == 6
 * @subjectTo x1 + x2 + x3 == 3
 * @subjectTo x4 + x5 + x6 == 2
 * @subjectTo x1 + x4 == 1
 * @subjectTo x2 + x5 == 2
 * @subjectTo x3 + x6 == 2
 */
export function objective([x1, x2, x3, x4, x5, x6]: number[]): number {
  return x1 + 2 * x2 + 4 * x5 + Math.exp(x1 * x4);
}
