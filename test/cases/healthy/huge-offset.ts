/** @start [-1.2, 1] */
export const valley = ([x, y]: number[]) => 1e12 + 100 * (y - x * x) ** 2 + (1 - x) ** 2;
