/**
 * @start [12, 1]
 * @upper 10
 */
export const cost = ([a, b]: number[]) => (a - 11) ** 2 + (b - 2) ** 2;
