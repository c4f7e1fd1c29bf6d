const t = [0.1, 0.7, 1.3, 2.2, 3.1, 4.5];
const y = [4710.3, 3321.9, 2307.7, 1352.1, 801.4, 333.3];

/**
 * @start [4000, 0.5]
 * @gtol 1e-18
 */
export const sse = ([a, k]: number[]) => t.map((ti, i) => a * Math.exp(-k * ti) - y[i]).reduce((s, r) => s + r * r, 0);
