/** @start [0, 0] */
export const cost = ([a, b]: number[]) => (a - 3) ** 2 + (b - 4) ** 2 + Math.abs(a) + Math.max(b, 0);
export const costGradient = ([a, b]: number[]) => [2 * (a - 3) + (a >= 0 ? 1 : -1), 2 * (b - 4) + (b > 0 ? 1 : 0)];
