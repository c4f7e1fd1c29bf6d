import { lasso } from "./lib/penalties";

const rows = [[1, 0.2, 0.5], [2, -0.1, 0.3], [3, 0.4, -0.2], [4, 0.1, 0.1], [5, -0.3, 0.4]];
const y = [2.1, 3.9, 6.2, 7.9, 10.1];

/** @start [1, 1, 1] */
export function loss(w: number[]): number {
  const errors = rows.map((row, i) => row.reduce((s, v, j) => s + v * w[j], 0) - y[i]);
  return errors.reduce((s, e) => s + e * e, 0) + 2 * lasso(w);
}
