/** @start [1] */
export const regret = ([spend]: number[]) => -Math.log(spend);
