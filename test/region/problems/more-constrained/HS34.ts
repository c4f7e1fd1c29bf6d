/**
 * Problem 34 of Hock and Schittkowski.
 * @start [0, 1.05, 2.9]
 * @lower 0
 * @upper [100, 100, 10]
 * @subjectTo x2 >= Math.exp(x1)
 * @subjectTo x3 >= Math.exp(x2)
 */
export function objective([x1, x2, x3]: number[]): number {
  return -x1;
}
