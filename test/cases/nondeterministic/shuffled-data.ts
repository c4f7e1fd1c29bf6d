const rows = [[1, 2], [2, 4.2], [3, 5.9], [4, 8.4], [5, 9.7], [6, 12.5]];

/** @start [0.5] */
export function loss([k]: number[]): number {
  const batch = [...rows].sort(() => Math.random() - 0.5).slice(0, 3);
  return batch.reduce((s, [x, y]) => s + (k * x - y) ** 2, 0);
}
