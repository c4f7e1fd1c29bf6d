const y = [1.1, 1.9, 3.2, 3.9];

/** @start [0, 0] */
export const rmse = ([a, b]: number[]) => Math.sqrt(y.reduce((s, v, i) => s + (a + b * i - v) ** 2, 0) / y.length);
