/** @start [1] */
export const cost = ([x]: number[]) => x / 3e9 - Math.log(x);
