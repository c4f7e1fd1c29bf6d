/**
 * Problem 26 of Hock and Schittkowski.
 * @start [-2.6, 2, 2]
 * @subjectTo (1 + x2 ** 2) * x1 + x3 ** 4 == 3
 */
export function objective([x1, x2, x3]: number[]): number {
  return (x1 - x2) ** 2 + (x2 - x3) ** 4;
}
