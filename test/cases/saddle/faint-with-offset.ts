/** @start [1, 0] */
export const cost = ([a, b]: number[]) => 1e6 + (a - 2) ** 2 + 1e-2 * (b * b - 1) ** 2;
