/**
 * Problem 23 of Hock and Schittkowski.
 * @start [3, 1]
 * @lower -50
 * @upper 50
 * @subjectTo x1 + x2 >= 1
 * @subjectTo x1 ** 2 + x2 ** 2 >= 1
 * @subjectTo 9 * x1 ** 2 + x2 ** 2 >= 9
 * @subjectTo x1 ** 2 >= x2
 * @subjectTo x2 ** 2 >= x1
 */
export function objective([x1, x2]: number[]): number {
  return x1 ** 2 + x2 ** 2;
}
