const y = [1.1, 0.9, 1.3, 0.8, 40];
const tukey = (r: number) => (Math.abs(r) < 3 ? 1 - (1 - (r / 3) ** 2) ** 3 : 1);

/** @start [2] */
export const loss = ([m]: number[]) => y.reduce((s, v) => s + tukey(v - m), 0);
