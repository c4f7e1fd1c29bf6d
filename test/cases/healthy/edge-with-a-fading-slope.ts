/** @start [1] */
export const cost = ([a]: number[]) => Math.sqrt(a) ** 5;
