/**
 * Problem 64 of Hock and Schittkowski.
 * @start [1, 1, 1]
 * @lower 1e-05
 * @subjectTo 4 / x1 + 32 / x2 + 120 / x3 <= 1
 */
export function objective([x1, x2, x3]: number[]): number {
  return 5 * x1 + 50000 / x1 + 20 * x2 + 72000 / x2 + 10 * x3 + 144000 / x3;
}
