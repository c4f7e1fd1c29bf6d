/** @start [0, 0] */
export const basin = ([a, b]: number[]) => a ** 4 + (a * b) ** 2 + b ** 6;
