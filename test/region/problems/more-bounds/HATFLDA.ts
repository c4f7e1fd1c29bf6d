/**
 * A chain of square roots.
 * @start [0.1, 0.1, 0.1, 0.1]
 * @lower 1e-07
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return (x1 - 1) ** 2 + (x1 - Math.sqrt(x2)) ** 2 + (x2 - Math.sqrt(x3)) ** 2 + (x3 - Math.sqrt(x4)) ** 2;
}
