const g = [0, 0];
const points = [[1, 2], [2, 3.9], [3, 6.2]];

/** @start [0, 0] */
export const sse = ([a, b]: number[]) => points.reduce((s, [x, y]) => s + (a + b * x - y) ** 2, 0);

export function sseGradient([a, b]: number[]): number[] {
  for (const [x, y] of points) {
    g[0] += 2 * (a + b * x - y);
    g[1] += 2 * (a + b * x - y) * x;
  }
  return g;
}
