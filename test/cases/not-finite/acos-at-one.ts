const target = [0, 1];

/** @start [0, 2] */
export function cost([x, y]: number[]): number {
  const cosine = (x * target[0] + y * target[1]) / Math.hypot(x, y);
  const angle = Math.acos(cosine);
  return (angle - 0.5) ** 2 + (Math.hypot(x, y) - 1) ** 2;
}
