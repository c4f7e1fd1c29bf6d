import { along, scattered, withValue } from "./directions";
import type { Spot } from "./spot";

/** Each variable's size, here or at the start. One that started at 0 and is still near it counts as 1. */
export function roughScales(x: Float64Array, start: Float64Array): Float64Array {
  const scales = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) scales[i] = Math.max(Math.abs(x[i]), Math.abs(start[i]) || 1);
  return scales;
}

const smallStep = 1e-3;
const maxCalibratedVariables = 1000;

/** Shrinks a scale until a small step of it changes f by no more than `variation`. */
function narrowed(
  rough: number,
  value: number,
  variation: number,
  changeAt: (move: number) => number,
): number {
  const least = Math.max(1e-9 * Math.abs(value), 1e-12 * rough);
  for (let scale = rough; scale >= least; scale /= 100) {
    if (changeAt(smallStep * (value < 0 ? -scale : scale)) <= variation) return scale;
  }
  // A change that never shrinks with the move is a jump in f, which says nothing about the scale.
  return rough;
}

/**
 * Corrects the scales that f contradicts. A timestamp is large and yet a small move of it matters, and a
 * start of 1e-17 may be an earlier result that stands for 0.  `descent` is how far the run brought f down.
 */
export function calibratedScales({ f, objective, sampler, x }: Spot, descent: number): Float64Array {
  const scales = roughScales(x, objective.start);
  if (x.length > maxCalibratedVariables || !sampler.affords(4, "value")) return scales;
  const change = (point: Float64Array): number => Math.abs(sampler.value(point) - f);
  const typical = change(along(x, scattered(x.length, 8, scales), smallStep));
  const variation = descent + Math.abs(f);
  const reference = Math.max(variation, typical || 0);
  return scales.map((rough, i) => {
    if (!sampler.affords(x.length, "value")) return rough;
    const changeAt = (move: number): number => change(withValue(x, i, x[i] + move));
    if (rough < smallStep && changeAt(rough) <= 1e-13 * reference && changeAt(smallStep) <= 1e3 * reference)
      return 1;
    // The scale of a variable that started at 0 is a guess, and a constant in f must not excuse a bad one.
    const limit = objective.start[i] === 0 && descent > 0 ? descent + 1e-9 * Math.abs(f) : variation;
    // Near a minimum of 0, and with no descent to go by, every change is large beside f.
    const isBaseless = limit < 1e-16 * typical && objective.start[i] !== 0;
    return typical <= limit || limit === 0 || isBaseless ? rough : narrowed(rough, x[i], limit, changeAt);
  });
}
