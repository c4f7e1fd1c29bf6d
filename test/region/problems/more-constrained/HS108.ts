/**
 * Problem 108 of Hock and Schittkowski.
 * @start [1, 1, 1, 1, 1, 1, 1, 1, 1]
 * @lower { x9: 0 }
 * @subjectTo x3 ** 2 + x4 ** 2 <= 1
 * @subjectTo x9 ** 2 <= 1
 * @subjectTo x5 ** 2 + x6 ** 2 <= 1
 * @subjectTo x1 ** 2 + (x2 - x9) ** 2 <= 1
 * @subjectTo (x1 - x5) ** 2 + (x2 - x6) ** 2 <= 1
 * @subjectTo (x1 - x7) ** 2 + (x2 - x8) ** 2 <= 1
 * @subjectTo (x3 - x5) ** 2 + (x4 - x6) ** 2 <= 1
 * @subjectTo (x3 - x7) ** 2 + (x4 - x8) ** 2 <= 1
 * @subjectTo x7 ** 2 + (x8 - x9) ** 2 <= 1
 * @subjectTo x1 * x4 >= x2 * x3
 * @subjectTo x3 * x9 >= 0
 * @subjectTo x5 * x9 <= 0
 * @subjectTo x5 * x8 >= x6 * x7
 */
export function objective([x1, x2, x3, x4, x5, x6, x7, x8, x9]: number[]): number {
  return -0.5 * (x1 * x4 - x2 * x3 + x3 * x9 - x5 * x9 + x5 * x8 - x6 * x7);
}
