const targets = [3, -1, 4, 1.5];

/** @start [0, 0, 0, 0] */
export const distance = (x: number[]) => x.reduce((sum, v, i) => sum + (v - targets[i]) ** 2, 0);

export const distanceGradient = (x: number[]) => x.map((v, i) => v - targets[i]);
