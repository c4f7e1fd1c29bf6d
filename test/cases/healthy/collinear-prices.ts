const rows = [[1, 1], [2, 2], [3, 3], [5, 5]];
const price = [21000, 39000, 62000, 98000];

/** @start [0, 0] */
export const sse = ([a, b]: number[]) => rows.reduce((s, [u, v], i) => s + (a * u + b * v - price[i]) ** 2, 0);
