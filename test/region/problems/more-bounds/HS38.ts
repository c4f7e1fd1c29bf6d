/**
 * Problem 38 of Hock and Schittkowski.
 * @start [-3, -1, -3, -1]
 * @lower -10
 * @upper 10
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return (
    100 * (x2 - x1 ** 2) ** 2 +
    (1 - x1) ** 2 +
    90 * (x4 - x3 ** 2) ** 2 +
    (1 - x3) ** 2 +
    10.1 * ((x2 - 1) ** 2 + (x4 - 1) ** 2) +
    19.8 * (x2 - 1) * (x4 - 1)
  );
}
