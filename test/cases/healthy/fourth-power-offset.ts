/** @start [3, 3] */
export const cost = ([a, b]: number[]) => 100 + (a - 1) ** 4 + (a - b) ** 6;
