const y = [1, 2, 2.5, 9, 3];

/** @start [0] */
export const spread = ([m]: number[]) => y.reduce((sum, v) => sum + Math.sqrt((v - m) ** 2 + 1e-6), 0);
