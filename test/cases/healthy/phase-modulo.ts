/** @start [7.5] */
export const cost = ([phase]: number[]) => 1 - Math.cos((phase % (2 * Math.PI)) - 1);
