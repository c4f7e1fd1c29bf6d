/** @start [0.9, 0.9, 0.9] */
export const freeEnergy = (p: number[]) => p.reduce((sum, v, i) => sum + v * Math.log(v) + 4 * i * v, 0);
