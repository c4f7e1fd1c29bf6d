/** @start [0, 0] */
export function cost([a, b]: number[]): number {
  const shifted = a + 1e17;
  return (shifted - 1e17 - 3.3) ** 2 + (b - 1) ** 2;
}
