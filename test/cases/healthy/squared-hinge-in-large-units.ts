const points = [[0.001, 0.002, -1], [0.002, 0.001, -1], [0.002, 0.003, -1], [0.005, 0.004, 1], [0.006, 0.006, 1]];

/** @start [0, 0, 0] */
export const loss = (w: number[]) =>
  points.reduce((sum, [a, b, label]) => sum + Math.max(0, 1 - label * (w[0] / 1e4 + (w[1] * a + w[2] * b) / 10)) ** 2, 0);
