/** @start [0.3, 0.1] */
export const hat = (x: number, y: number) => (x * x + y * y - 1) ** 2;
