/** @start [0, 0] */
export const cost = ([a, b]: number[]) => Math.abs(a - 3) ** 2 + Math.hypot(a - 3, b + 1) ** 2 + 2;
