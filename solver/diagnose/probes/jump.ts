import { dot } from "../../core/vectors";
import { along } from "./directions";
import type { Spot } from "./spot";

/** A sudden change of some measure between two steps along a line that are all but equal. */
export interface Jump {
  from: { t: number; level: number };
  to: { t: number; level: number };
}

/** A jump keeps this share of its size while its interval is halved this often. A smooth change cannot. */
const keptShare = 0.15;
const halvings = 8;

const sizeOf = ({ from, to }: Jump): number => Math.abs(to.level - from.level);

/**
 * Closes in on the steepest change of `measure` between two steps. `patience` is the number of halvings for
 * which a smooth change may hide the jump, and changes under `floor` are noise.
 */
export function findJump(
  measure: (t: number) => number,
  [low, high]: [number, number],
  { floor, patience = 0 }: { floor: number; patience?: number },
): Jump | undefined {
  let jump: Jump = { from: { t: low, level: measure(low) }, to: { t: high, level: measure(high) } };
  const sizes = [sizeOf(jump)];
  for (let k = 1; k <= patience + halvings && sizes[k - 1] > floor; k++) {
    const t = (jump.from.t + jump.to.t) / 2;
    const middle = { t, level: measure(t) };
    const halves = [
      { ...jump, to: middle },
      { ...jump, from: middle },
    ];
    jump = sizeOf(halves[0]) >= sizeOf(halves[1]) ? halves[0] : halves[1];
    sizes[k] = sizeOf(jump);
    if (k >= halvings && sizes[k] > floor && sizes[k] >= keptShare * sizes[k - halvings]) return jump;
    if (k > patience && !(sizes[k] >= keptShare * sizes[patience])) return undefined;
  }
  return undefined;
}

export function valuesAlong({ sampler, x }: Spot, direction: Float64Array): (t: number) => number {
  return (t) => sampler.valueAlong(x, direction, t);
}

/** `width` is the finest detail wanted. A finite-difference gradient would blur it, so f alone is used then. */
export function slopesAlong(spot: Spot, direction: Float64Array, width: number): (t: number) => number {
  if (spot.sampler.problem.approximateGradient) {
    const valueAt = valuesAlong(spot, direction);
    return (t) => (valueAt(t + width) - valueAt(t - width)) / (2 * width);
  }
  return (t) => {
    const gradient = spot.sampler.gradient(along(spot.x, direction, t));
    return gradient ? dot(gradient, direction) : NaN;
  };
}
