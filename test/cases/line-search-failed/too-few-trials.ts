/**
 * @start [-1.2, 1]
 * @method lbfgs
 * @curvature 0.001
 * @maxTrials 2
 */
export const valley = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
