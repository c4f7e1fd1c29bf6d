const x = [1, 2, 3, 3, 4, 5];
const y = [-1, -1, -1, 1, 1, 1];

/** @start [0, 0] */
export const loss = ([a, b]: number[]) => x.reduce((s, v, i) => s + Math.log1p(Math.exp(-y[i] * (a + b * v))), 0);
