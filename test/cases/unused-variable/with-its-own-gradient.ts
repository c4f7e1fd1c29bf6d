/** @start [1, 1, 1] */
export const cost = ([x, y, z]: number[]) => (x - 2) ** 2 + (y - 3) ** 2 + (y - 4) ** 2;
export const costGradient = ([x, y]: number[]) => [2 * (x - 2), 4 * y - 14, 0];
