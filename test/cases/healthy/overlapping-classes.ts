const hours = [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 60];
const passed = [0, 0, 0, 1, 0, 1, 0, 1, 1, 1];

/** @start [0, 0] */
export function nll([a, b]: number[]): number {
  return hours.reduce((sum, h, i) => sum + Math.log1p(Math.exp(-(2 * passed[i] - 1) * (a + b * h))), 0);
}
