/** @start [0.2] */
export const cost = ([size]: number[]) => (Math.round(size) - 9.3) ** 2;
export const costGradient = ([size]: number[]) => [2 * (Math.round(size) - 9.3)];
