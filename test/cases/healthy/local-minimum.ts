/** @start [1.2, 0.9] */
export const ripples = (x: number[]) => x.reduce((sum, v) => sum + v * v - 10 * Math.cos(2 * Math.PI * v), 20);
