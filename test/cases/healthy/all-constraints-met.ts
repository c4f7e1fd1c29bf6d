/** @start [3, 4] */
export const violation = ([a, b]: number[]) => Math.max(0, a - 10) ** 2 + Math.max(0, 1 - b) ** 2;
