const rows = [[1, 0, 2], [2, 0, 1], [3, 0, 5], [4, 0, 2]];
const y = [5, 4, 13, 8.5];
const dot = (a: number[], b: number[]) => a.map((v, i) => v * b[i]).reduce((s, v) => s + v);

/** @start [0, 0, 0] */
export const sse = (w: number[]) => rows.reduce((sum, row, i) => sum + (dot(row, w) - y[i]) ** 2, 0);
