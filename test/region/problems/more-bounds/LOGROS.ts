/**
 * The logarithm of a steep Rosenbrock valley.
 * @start [-1.2, 1]
 * @lower 0
 */
export function objective([x1, x2]: number[]): number {
  return Math.log(1 + 10000 * (x2 - x1 ** 2) ** 2 + (1 - x1) ** 2);
}
