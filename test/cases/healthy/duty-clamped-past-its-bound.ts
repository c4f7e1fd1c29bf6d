/** @start [0.5, 0] */
export const cost = ([duty, trim]: number[]) => (Math.min(duty, 1) - 1) ** 2 + (trim - 1) ** 2 + 1;
