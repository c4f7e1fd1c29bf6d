/** @start [0.2, 1] */
export function cost([mode, x]: number[]): number {
  const rate = mode > 0.5 ? 1 : 4;
  return rate * (1 + (x - 2) ** 2);
}
