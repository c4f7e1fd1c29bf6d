/** @start [0, 0, 0] */
export function cost(w: number[]): number {
  const bias = w.shift()!;
  return (bias - 1) ** 2 + (w[0] - 2) ** 2 + (w[1] + bias) ** 2;
}
