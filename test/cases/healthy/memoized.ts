let weights: number[] | undefined;

/** @start [0, 0] */
export function cost(x: number[]): number {
  weights ??= x.map((_, i) => Math.sqrt(i + 1));
  return weights[0] * (x[0] - 2) ** 2 + weights[1] * (x[1] - 3) ** 2;
}
