/** @start [2, 5] */
export const cost = ([a, b]: number[]) => Math.abs(a - 1) + (b - 2) ** 2;
