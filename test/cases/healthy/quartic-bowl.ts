/** @start [3, -1, 0, 1] */
export const singular = ([a, b, c, d]: number[]) =>
  (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4;
