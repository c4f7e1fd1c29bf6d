/**
 * The example of the PSPMIN manual.
 * @start [3, 3, 3, 3]
 * @upper [-1, Infinity, Infinity, Infinity]
 */
export function objective([x1, x2, x3, x4]: number[]): number {
  return Math.sqrt(1 + x1 ** 2 + (x2 - x3) ** 2) + Math.sqrt(1 + x2 ** 2 + (x3 - x4) ** 2);
}
