/**
 * Problem 56 of Hock and Schittkowski.
 * @start [1, 1, 1, Math.asin(Math.sqrt(1 / 4.2)), Math.asin(Math.sqrt(1 / 4.2)), Math.asin(Math.sqrt(1 / 4.2)), Math.asin(Math.sqrt(5 / 7.2))]
 * @subjectTo x1 == 4.2 * Math.sin(x4) ** 2
 * @subjectTo x2 == 4.2 * Math.sin(x5) ** 2
 * @subjectTo x3 == 4.2 * Math.sin(x6) ** 2
 * @subjectTo x1 + 2 * x2 + 2 * x3 == 7.2 * Math.sin(x7) ** 2
 */
export function objective([x1, x2, x3, x4, x5, x6, x7]: number[]): number {
  return -x1 * x2 * x3;
}
