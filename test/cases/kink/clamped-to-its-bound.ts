/** @start [0.5, 0.5] */
export function cost([a, b]: number[]): number {
  const over = a + b > 1.5 ? 50 * (a + b - 1.5) : 0;
  return (a - 2) ** 2 + (b - 1) ** 2 + over;
}
