import { relativeLength } from "../linear/directions";
import { combined, Stencil, stepsAround, type Value } from "../model/stencil";
import type { Resolution } from "./assessment";
import * as tolerance from "./tolerances";

/**
 * Whether a point is a minimum of a function that has steps, as far as those let anything be: over a frame that
 * spans many of them, f is a parabola that curves up every way, whose bottom is within a step or two of the point.
 * Returns how finely f and the frame's coordinates are then known.
 */
export function resolutionAt(
  value: Value,
  { x, f, descent, sizes }: { x: Float64Array; f: number; descent: number; sizes: Float64Array },
  axes: readonly Float64Array[],
): Resolution | undefined {
  const step = stepsAround(value, x, axes);
  const isResolution =
    step > tolerance.FINEST_STEP * Math.abs(f) &&
    step <= tolerance.COARSEST.ofValue * Math.max(descent, Math.abs(f));
  if (!isResolution) return undefined;
  const { bends, modes, predictedReduction } = new Stencil(value, x, f, axes);
  const isParabola = bends.every(
    ({ inner, outer }) =>
      inner >= tolerance.PARABOLA.least * outer && inner <= tolerance.PARABOLA.most * outer + 2 * step,
  );
  // Each entry of the curvature is off by up to two steps.
  const curvesUp =
    modes.length > 0 &&
    modes[0].value > Math.max(tolerance.STENCIL_RISE / 2, 2 * Math.sqrt(axes.length)) * step;
  if (!isParabola || !curvesUp || !(predictedReduction <= 2 * step)) return undefined;
  const squares = new Float64Array(x.length);
  for (const { vector, value: curvature } of modes) {
    combined(axes, vector).forEach((entry, i) => (squares[i] += (2 * step * entry * entry) / curvature));
  }
  const reach = squares.map(Math.sqrt);
  const blur = relativeLength(
    reach,
    sizes.map((size, i) => Math.max(size, Math.abs(x[i]))),
  );
  return blur > tolerance.FINEST_STEP && blur <= tolerance.COARSEST.ofVariable
    ? { f: step, x: reach }
    : undefined;
}
