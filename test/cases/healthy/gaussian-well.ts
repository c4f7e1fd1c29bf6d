/** @start [4.5, 2] */
export const depth = ([x, y]: number[]) => -Math.exp(-((x - 2) ** 2) - (y + 1) ** 2);
