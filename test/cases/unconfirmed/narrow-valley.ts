/** @start [0.5, 0.25] */
export const valley = ([x, y]: number[]) => 1e26 * (y - x * x) ** 2 + (1 - x) ** 2;
