import { valuesAlong } from "./jump";
import type { Spot } from "./spot";

/** The slope along a direction, from values of f alone. */
export interface MeasuredSlope {
  central: number;
  /** Half the gap between the slopes on the two sides. At a kink, any slope within it is as right as another. */
  spread: number;
  /** What rounding in f may add. */
  rounding: number;
}

const shortestStep = 2e-5;
/** A hand-written gradient may round its constants. */
export const slopeTolerance = 1e-4;

export function measureSlope(spot: Spot, direction: Float64Array, step = shortestStep): MeasuredSlope {
  const valueAt = valuesAlong(spot, direction);
  const [ahead, behind] = [valueAt(step) - spot.f, valueAt(-step) - spot.f];
  return {
    central: (ahead - behind) / (2 * step),
    spread: Math.abs(ahead + behind) / (2 * step),
    rounding: (4 * spot.expectedNoise) / step,
  };
}

/** The measured slope, when it rules out the claimed one beyond doubt. */
export function refuteSlope(spot: Spot, direction: Float64Array, claimed: number): number | undefined {
  // Longer steps are tried only while rounding is what leaves the doubt.
  for (const step of [shortestStep, 2e-3, 0.1]) {
    const { central, spread, rounding } = measureSlope(spot, direction, step);
    const excess = Math.abs(claimed - central) - 1.01 * spread - slopeTolerance * Math.abs(central);
    if (excess > rounding) {
      const truncation = 2 * Math.abs(central - measureSlope(spot, direction, step / 2).central);
      if (excess > truncation + (4 * spot.noise) / step) return central;
    } else if (!(rounding > spread + slopeTolerance * Math.abs(central))) break;
  }
  return undefined;
}
