import { roundTrip } from "./lib/config";

/** @start [3, 4] */
export const cost = (x: number[]) => x.map(roundTrip).reduce((sum, v, i) => sum + Math.cosh(v - i), 0);
