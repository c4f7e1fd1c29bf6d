const edges = [[0, 1, 3], [1, 2, 4], [0, 2, 5]];

/** @start [0, 0, 1, 0.2, 0.4, 1] */
export const strain = (p: number[]) =>
  edges.reduce((s, [a, b, rest]) => s + (Math.hypot(p[2 * a] - p[2 * b], p[2 * a + 1] - p[2 * b + 1]) - rest) ** 2, 0);
