/** @start [0] */
export const energy = (tilt: number) => 9.81 * Math.cos(tilt);
