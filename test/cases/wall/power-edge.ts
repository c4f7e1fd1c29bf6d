/** @start [1, 1] */
export const cost = ([a, b]: number[]) => a ** 1.5 + 2 * a + (b - 3) ** 2;
