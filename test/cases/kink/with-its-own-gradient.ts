const y = [1, 2, 7, 4, 3];

/** @start [0.3] */
export const spread = ([m]: number[]) => y.reduce((s, v) => s + Math.abs(m - v), 0) + 0.1 * m * m;
export const spreadGradient = ([m]: number[]) => [y.reduce((s, v) => s + Math.sign(m - v), 0) + 0.2 * m];
