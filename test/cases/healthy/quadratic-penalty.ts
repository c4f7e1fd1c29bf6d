/** @start [1, 1] */
export function surface([r, h]: number[]): number {
  return 2 * Math.PI * r * (r + h) + 1e6 * Math.max(0, 10 - Math.PI * r * r * h) ** 2;
}
