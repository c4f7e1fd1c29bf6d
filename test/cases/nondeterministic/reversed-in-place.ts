const weights = [1, 2, 3];

/** @start [1, 0, 0] */
export function loss(x: number[]): number {
  const backwards = weights.reverse();
  return x.reduce((s, v, i) => s + (v - backwards[i]) ** 2, 0);
}
