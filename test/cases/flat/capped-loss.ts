/** @start [40, 40] */
export function loss([x, y]: number[]): number {
  const squared = (x - 1) ** 2 + (y - 2) ** 2;
  return Math.min(squared, 25);
}
