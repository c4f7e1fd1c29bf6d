/**
 * Problem 44 of Hock and Schittkowski.
 * @start [0, 0, 0, 0]
 * @lower 0
 * @subjectTo x1 + 2 * x2 <= 8
 * @subjectTo 4 * x1 + x2 <= 12
 * @subjectTo 3 * x1 + 4 * x2 <= 12
 * @subjectTo 2 * x3 + x4 <= 8
 * @subjectTo x3 + 2 * x4 <= 8
 * @subjectTo x3 + x4 <= 5
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return x1 - x2 - x3 - x1 * x3 + x1 * x4 + x2 * x3 - x2 * x4;
}
