/**
 * Problem 72 of Hock and Schittkowski.
 * @start [1, 1, 1, 1]
 * @lower 0.001
 * @upper [400000.0, 300000.0, 200000.0, 100000.0]
 * @subjectTo 4 / x1 + 2.25 / x2 + 1 / x3 + 0.25 / x4 <= 0.0401
 * @subjectTo 0.16 / x1 + 0.36 / x2 + 0.64 / x3 + 0.64 / x4 <= 0.010085
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return 1 + x1 + x2 + x3 + x4;
}
