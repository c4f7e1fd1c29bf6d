import type { Ending } from "../../probes/ending";

/**
 * True when a clamp lies between a level point and one where f is higher. With none, f only tends to level,
 * since one smooth formula cannot be constant on a half-line. A tie that flips by rounding is no clamp.
 */
export function isClampedBetween(ending: Ending, level: Float64Array, higher: Float64Array): boolean {
  return (ending.switchBetween(level, higher)?.margin ?? 0) > 1e-6;
}
