/** @start [0, 0] */
export const spacing = ([a, b]: number[]) => (Math.abs(a - b) - 2) ** 2 + 0.1 * (a + b) ** 2;
