/** @start [0, 2, 0] */
export const bowl = ([a, b, c]: number[]) => (a + b) ** 2 + (b - c) ** 2 + 3 * c * c + 0.1 * a * a;
