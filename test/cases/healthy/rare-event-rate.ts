/** @start [0] */
export const nll = ([logRate]: number[]) => 1e7 * Math.exp(logRate) - 2 * logRate;
