const wrap = (angle: number) => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
const bearings = [6.1, 0.2, 0.1, 6.2];

/** @start [1] */
export const scatter = ([mean]: number[]) => bearings.reduce((sum, b) => sum + wrap(b - mean) ** 2, 0);
