const data = [1, 1.2, 0.8, 5, 5.3, 4.9];

/** @start [0, 4] */
export const inertia = (centres: number[]) => data.reduce((s, v) => s + Math.min(...centres.map((c) => (v - c) ** 2)), 0);
