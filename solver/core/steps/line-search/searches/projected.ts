import { isUsable, type Line, type Sample } from "../line";
import { valueError } from "../value-error";
import { SearchFailed } from "../../../terms/verdict";
import { movesBeyond } from "../moves";
import { flattens } from "./conditions";
import { ShrinkWatch } from "./cubic-steps";
import { partWay, UNBRACKETED } from "./interpolation";
import { extrapolate, interpolate } from "./next-trial";

const SUFFICIENT_DECREASE = 1e-4;
/** A fresh direction is followed nearly to its lowest point, which puts many variables on their bounds at once. */
const CURVATURE = { fresh: 0.1, tested: 0.9 };
/** A step is jammed when bounds cut it to this share of what its direction proposed. */
const JAMMED = 0.01;

/** Armijo's condition along the projection arc (Bertsekas, 1976), or its stand-in where f shows only rounding. */
function isLowEnough(line: Line, trial: Sample, noise: number): boolean {
  const { phi } = line.start;
  const { atStart, atEnd } = line.chordSlopes();
  if (!(atStart < 0)) return false;
  if (line.check("projected-decrease", trial.phi, "<=", phi + SUFFICIENT_DECREASE * atStart)) return true;
  return atEnd < -atStart && line.check("value-band", trial.phi, "<=", phi + noise);
}

/**
 * Takes over from a search whose trial `proposed` would leave the box. The path bends at each bound and runs along it,
 * so φ has corners, where only the weak Wolfe conditions can always be met. True when the step was jammed.
 */
export function searchProjected(line: Line, proposed: number): boolean {
  const curvature = line.isFresh ? CURVATURE.fresh : CURVATURE.tested;
  const shrink = new ShrinkWatch();
  let alpha = proposed;
  const firstBound = line.bend();
  const noise = valueError(line.start.phi, line.from.x.length);
  let low: Sample = line.start;
  let high = UNBRACKETED;
  let origin = "projected";
  for (let count = 1, misses = 0; ; count++) {
    const trial = line.sample(alpha, origin, low.alpha, high.alpha);
    const isLow = isUsable(trial) && isLowEnough(line, trial, noise);
    if (isLow && flattens(line, trial, curvature)) return line.hasMetBound && alpha < JAMMED * proposed;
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
    if (shrink.isSlow(low, high)) [alpha, origin] = [partWay(low.alpha, high.alpha, 0.5), "bisect"];
    const holdsBound = low.alpha < firstBound && firstBound < high.alpha;
    if (holdsBound && (alpha < firstBound || ++misses > 2)) [alpha, origin] = [firstBound, "bound"];
  }
}
