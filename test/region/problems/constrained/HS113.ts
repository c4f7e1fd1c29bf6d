/**
 * Problem 113 of Hock and Schittkowski.
 * @start [2, 3, 5, 5, 1, 2, 7, 3, 6, 10]
 * @subjectTo 4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 <= 105
 * @subjectTo 10 * x1 - 8 * x2 - 17 * x7 + 2 * x8 <= 0
 * @subjectTo -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 <= 12
 * @subjectTo 3 * (x1 - 2) ** 2 + 4 * (x2 - 3) ** 2 + 2 * x3 ** 2 - 7 * x4 <= 120
 * @subjectTo 5 * x1 ** 2 + 8 * x2 + (x3 - 6) ** 2 - 2 * x4 <= 40
 * @subjectTo 0.5 * (x1 - 8) ** 2 + 2 * (x2 - 4) ** 2 + 3 * x5 ** 2 - x6 <= 30
 * @subjectTo x1 ** 2 + 2 * (x2 - 2) ** 2 - 2 * x1 * x2 + 14 * x5 - 6 * x6 <= 0
 * @subjectTo -3 * x1 + 6 * x2 + 12 * (x9 - 8) ** 2 - 7 * x10 <= 0
 */
export function objective([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10]: number[]): number {
  return (
    x1 ** 2 +
    x2 ** 2 +
    x1 * x2 -
    14 * x1 -
    16 * x2 +
    (x3 - 10) ** 2 +
    4 * (x4 - 5) ** 2 +
    (x5 - 3) ** 2 +
    2 * (x6 - 1) ** 2 +
    5 * x7 ** 2 +
    7 * (x8 - 11) ** 2 +
    2 * (x9 - 10) ** 2 +
    (x10 - 7) ** 2 +
    45
  );
}
