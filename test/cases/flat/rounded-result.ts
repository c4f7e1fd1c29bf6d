/** @start [3, 3] */
export function cost([a, b]: number[]): number {
  const exact = (a - 1) ** 2 + (b + 2) ** 2;
  return Math.round(exact * 1000) / 1000;
}
