import { pressure } from "./lib/gas";

/** @start [0] */
export const work = ([volume]: number[]) => (pressure(volume) - 2) ** 2;
