/** @start [1, 0.5] */
export const potential = ([x, y]: number[]) => -1 / Math.hypot(x - 3, y - 1);
