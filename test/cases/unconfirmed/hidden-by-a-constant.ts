/** @start [-1.2, 1] @stop hager-zhang @method cg-descent */
export const valley = ([x, y]: number[]) => 1e25 + 100 * (y - x * x) ** 2 + (1 - x) ** 2;
