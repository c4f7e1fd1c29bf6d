import { isUsable, type Line, type Sample } from "../line";
import { valueError } from "../value-error";
import { SearchFailed } from "../../../terms/verdict";
import { movesBeyond } from "../moves";
import { flattens } from "./conditions";
import { UNBRACKETED } from "./interpolation";
import { extrapolate, interpolate } from "./next-trial";

const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.9;

/** Armijo's condition along the projection arc (Bertsekas, 1976), or its stand-in where f shows only rounding. */
function isLowEnough(line: Line, trial: Sample, noise: number): boolean {
  const { phi } = line.start;
  const { atStart, atEnd } = line.chordSlopes();
  if (!(atStart < 0)) return false;
  if (line.check("projected-decrease", trial.phi, "<=", phi + SUFFICIENT_DECREASE * atStart)) return true;
  return atEnd < -atStart && line.check("value-band", trial.phi, "<=", phi + noise);
}

/**
 * Takes over from a search whose trial `alpha` would leave the box. The path bends at each bound and runs along it,
 * so φ has corners, where only the weak Wolfe conditions can always be met.
 */
export function searchProjected(line: Line, alpha: number): void {
  const firstBound = line.bend();
  const noise = valueError(line.start.phi, line.from.x.length);
  let low: Sample = line.start;
  let high = UNBRACKETED;
  let origin = "projected";
  for (let count = 1, misses = 0; ; count++) {
    const trial = line.sample(alpha, origin, low.alpha, high.alpha);
    const isLow = isUsable(trial) && isLowEnough(line, trial, noise);
    if (isLow && flattens(line, trial, CURVATURE)) return;
    const before = low;
    if (isLow) low = trial;
    else high = trial;
    if (high === UNBRACKETED) {
      [alpha, origin] = [extrapolate(before, low, count, noise), "expand"];
      continue;
    }
    if (!movesBeyond(line, high.alpha - low.alpha, Number.EPSILON)) {
      throw new SearchFailed("its bracket shrank to a point without an acceptable step");
    }
    [alpha, origin] = [interpolate(low, high, noise), isUsable(high) ? "interpolate" : "step-back"];
    const holdsBound = low.alpha < firstBound && firstBound < high.alpha;
    if (holdsBound && (alpha < firstBound || ++misses > 2)) [alpha, origin] = [firstBound, "bound"];
  }
}
