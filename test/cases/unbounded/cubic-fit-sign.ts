/** @start [0.5, 0.5] */
export const profit = ([a, b]: number[]) => 10 * a + 8 * b - a * a - b * b;
