/**
 * Problem 4 of Hock and Schittkowski.
 * @start [1.125, 0.125]
 * @lower [1, 0]
 */
export function objective([x1, x2]: number[]): number {
  return (x1 + 1) ** 3 / 3 + x2;
}
