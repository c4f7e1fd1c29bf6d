const x = [1, 2, 3, 4, 5, 6, 7];
const y = [2.1, 3.9, 6.2, 30, 10.1, 11.8, 14.2];
const huber = (r: number) => (Math.abs(r) <= 1 ? 0.5 * r * r : Math.abs(r) - 0.5);

/** @start [0, 0] */
export const loss = ([a, b]: number[]) => x.reduce((sum, xi, i) => sum + huber(a + b * xi - y[i]), 0);
