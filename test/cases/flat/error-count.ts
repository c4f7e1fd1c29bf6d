const points = [[1, 2, -1], [2, 1, -1], [2, 3, -1], [5, 4, 1], [6, 6, 1], [4, 6, 1]];

/** @start [0.1, -0.3, 0.2] */
export function mistakes(w: number[]): number {
  return points.filter(([a, b, label]) => {
    const score = w[0] + w[1] * a + w[2] * b;
    return score * label <= 0;
  }).length;
}
