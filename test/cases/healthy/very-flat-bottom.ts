/** @start [2, -3] */
export const basin = ([a, b]: number[]) => (a - 1) ** 8 + (b + 1) ** 6;
