/**
 * Problem 46 of Hock and Schittkowski.
 * @start [Math.SQRT1_2, 1.75, 0.5, 2, 2]
 * @subjectTo x1 ** 2 * x4 + Math.sin(x4 - x5) == 1
 * @subjectTo x2 + x3 ** 4 * x4 ** 2 == 2
 */
export function objective([x1, x2, x3, x4, x5]: number[]): number {
  return (x1 - x2) ** 2 + (x3 - 1) ** 2 + (x4 - 1) ** 4 + (x5 - 1) ** 6;
}
