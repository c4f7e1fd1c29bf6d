import { withValue } from "./directions";
import type { Sampler } from "./sampler";

/** Each variable's size, here or at the start. One that started at 0 and is still near it counts as 1. */
export function roughScales(x: Float64Array, start: Float64Array): Float64Array {
  const scales = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) scales[i] = Math.max(Math.abs(x[i]), Math.abs(start[i]) || 1);
  return scales;
}

/**
 * Corrects the scales that f contradicts. A timestamp is large and yet a small move of it matters, and a
 * start of 1e-12 may only be a way of avoiding 0. `variation` is how much f is known to change.
 */
export function calibratedScales(
  sampler: Sampler,
  x: Float64Array,
  f: number,
  variation: number,
): Float64Array {
  const scales = roughScales(x, sampler.subject.objective.start);
  if (variation === 0 || !sampler.affords(8 * x.length)) return scales;
  return scales.map((rough, i) => {
    const change = (move: number): number => Math.abs(sampler.value(withValue(x, i, x[i] + move)) - f);
    if (rough < 1e-3 && change(rough) <= 1e-13 * variation && change(1e-3) <= variation) return 1;
    const outwards = x[i] < 0 ? -1 : 1;
    const least = Math.max(1e-9 * Math.abs(x[i]), 1e-12 * rough);
    let scale = rough;
    while (scale > 100 * least && !(change(1e-3 * outwards * scale) <= variation)) scale /= 100;
    // A change that never shrinks with the move is a jump in f, which says nothing about the scale.
    return scale > 100 * least || change(1e-3 * outwards * scale) <= variation ? scale : rough;
  });
}
