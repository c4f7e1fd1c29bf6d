/** @start [-1.2, 1] @maxEvaluations 3 */
export const valley = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
