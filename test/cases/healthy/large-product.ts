/** @start [1, 2] */
export const sse = ([a, b]: number[]) => [1, 2, 3].reduce((s, v) => s + (a * b * v - 4e8 * v - Math.sin(v)) ** 2, 0);
