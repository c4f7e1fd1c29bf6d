/** @start [0, 0] */
export const surface = ([x, y]: number[]) => (y - x * x) * (y - 2 * x * x) + x ** 6;
