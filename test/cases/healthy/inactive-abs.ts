/** @start [-4, 6] */
export const cost = ([a, b]: number[]) => (a - 3) ** 2 + (b + 4) ** 2 + Math.abs(a) + Math.abs(b);
