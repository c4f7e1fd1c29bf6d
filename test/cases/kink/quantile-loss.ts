const x = [1, 2, 3, 4, 5, 6, 7, 8];
const y = [2.3, 2.9, 4.8, 5.1, 7.9, 7.2, 9.9, 9.4];

/** @start [0, 0] */
export function pinball([a, b]: number[]): number {
  return x.reduce((sum, xi, i) => {
    const r = y[i] - a - b * xi;
    return sum + (r >= 0 ? 0.8 * r : -0.2 * r);
  }, 0);
}
