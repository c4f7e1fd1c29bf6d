import { shiftInPlace } from "./lib/vectors";

/** @start new Float64Array(4) */
export const spread = (v: Float64Array) => shiftInPlace(v, 2).reduce((sum, d) => sum + d * d, 0);
