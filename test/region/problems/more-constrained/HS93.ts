/**
 * Problem 93 of Hock and Schittkowski.
 * @start [5.54, 4.4, 12.02, 11.82, 0.702, 0.852]
 * @lower 0
 * @subjectTo 0.001 * x1 * x2 * x3 * x4 * x5 * x6 >= 2.07
 * @subjectTo 0.00062 * x1 * x4 * x5 ** 2 * (x1 + x2 + x3) + 0.00058 * x2 * x3 * x6 ** 2 * (x1 + 1.57 * x2 + x4) <= 1
 */
export function objective([x1, x2, x3, x4, x5, x6]: number[]): number {
  return (
    (0.0204 + 0.0607 * x5 ** 2) * x1 * x4 * (x1 + x2 + x3) +
    (0.0187 + 0.0437 * x6 ** 2) * x2 * x3 * (x1 + 1.57 * x2 + x4)
  );
}
