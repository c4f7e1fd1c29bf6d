/** @start [3, 1] */
export function cost(x: number[]): number {
  if (x[0] < 0) x[0] = -x[0];
  return (x[0] - 0.01) ** 4 + (x[0] - 0.01) ** 2 + (x[1] - 2) ** 2;
}
