const y = [1.1, 2.3, 0.7, 1.9, 3.3];

/** @start [0] */
export const sse = ([m]: number[]) => [...y].sort(() => Math.random() - 0.5).reduce((s, v) => s + (v - m) ** 2, 0);
