const points = [[1, 2, -1], [2, 1, -1], [2, 3, -1], [5, 4, 1], [6, 6, 1], [4, 6, 1]];

/** @start [0, 0, 0] */
export function loss(w: number[]): number {
  return points.reduce((sum, [a, b, label]) => sum + Math.max(0, 1 - label * (w[0] + w[1] * a + w[2] * b)) ** 2, 0);
}
