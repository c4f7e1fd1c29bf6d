const stamps = [1700000001.2, 1700000003.9, 1700000002.4, 1700000005.7];

/** @start [1700000000] */
export const spread = ([centre]: number[]) => stamps.reduce((sum, t) => sum + (t - centre) ** 2, 0);
