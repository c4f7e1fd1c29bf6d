/** @start [-1.2, 1] @method gradient-like @direction steepest @maxIterations 150 */
export const valley = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
