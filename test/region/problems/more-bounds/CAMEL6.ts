/**
 * The six-hump camel.
 * @start [1.1, 1.1]
 * @lower [-3, -1.5]
 * @upper [3, 1.5]
 */
export function objective([x1, x2]: number[]): number {
  return 4 * x1 ** 2 - 2.1 * x1 ** 4 + x1 ** 6 / 3 + x1 * x2 - 4 * x2 ** 2 + 4 * x2 ** 4;
}
