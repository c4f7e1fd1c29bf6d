/** @start [1, 1] */
export function surface([r, h]: number[]): number {
  const area = 2 * Math.PI * r * r + 2 * Math.PI * r * h;
  const volume = Math.PI * r * r * h;
  const guard = Math.max(0, 0.1 - r) ** 2 + Math.max(0, 0.1 - h) ** 2;
  return area + 1000 * guard + 5 * Math.abs(volume - 10);
}
