/** @start [0.2] */
export function cost([size]: number[]): number {
  const snapped = size + (Math.round(size) - size);
  return (snapped - 9) ** 2;
}
