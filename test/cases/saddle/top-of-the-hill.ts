/** @start [0, 0] */
export const potential = (x: number, y: number) => (x * x + y * y - 1) ** 2;
