/** @start [1, 1] */
export const cost = ([a, b]: number[]) => a + (b - 2) ** 2 - 1e-9 * Math.log(a);
