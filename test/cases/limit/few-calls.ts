/** @start [-1.2, 1] @gradient finite-difference @maxCalls 100 */
export const valley = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
