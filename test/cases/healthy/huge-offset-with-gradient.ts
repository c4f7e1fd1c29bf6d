/** @start [0, 0] */
export const bowl = ([x, y]: number[]) => 1e12 + (x - 3) ** 2 + 5 * (y + 2) ** 2;
export const bowlGradient = ([x, y]: number[]) => [2 * (x - 3), 10 * (y + 2)];
