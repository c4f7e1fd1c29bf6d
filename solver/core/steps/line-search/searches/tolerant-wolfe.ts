import { isUsable, type Line, type Sample } from "../line";
import { decreasesApproximately, decreasesEnough, flattens, isNearlyFlat } from "./conditions";
import { ShrinkWatch } from "./cubic-steps";
import { partWay, UNBRACKETED } from "./interpolation";
import { fraction, type ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, LineSearch, LineSearchSpec } from "../parts";
import { SearchFailed } from "../../../terms/verdict";
import { cautiousLimit, isShort, movesBeyond } from "../moves";
import { extrapolate, interpolate } from "./next-trial";
import { valueError } from "../value-error";

/** A fresh direction has no tested length, so its first trials must come this near to a flat slope. */
const FRESH_CURVATURE = 0.1;
const FRESH_TRIALS = 3;
/** A rise over a short step is put down to cancellation in f, up to these shares of f and of its fall so far. */
const CANCELLATION_IN_VALUE = 1e-8;
const CANCELLATION_IN_FALL = 1e-13;

/** A Wolfe search that takes a fair first trial as it is, and goes by the slopes where f is only rounding. */
class TolerantWolfe implements LineSearch {
  private readonly shrink = new ShrinkWatch();
  private start: Float64Array | undefined;
  private startValue = NaN;

  constructor(private readonly parameters: ParameterValues) {}

  search(line: Line, firstStep: FirstStepRule): void {
    const noise = valueError(line.start.phi, line.from.x.length);
    let low: Sample = line.start;
    let high = UNBRACKETED;
    let alpha = firstStep.propose(line);
    let { origin } = firstStep;
    this.shrink.reset();
    if (this.start === undefined) {
      this.start = line.from.x.slice();
      this.startValue = line.start.phi;
    }
    alpha = Math.min(alpha, cautiousLimit(line, 0, this.start));
    for (let count = 1; ; count++) {
      const trial = line.sample(alpha, origin, low.alpha, high.alpha);
      const isLowEnough = isUsable(trial) && this.isLowEnough(line, trial, low, this.start);
      if (isLowEnough && this.isFlatEnough(line, trial, count)) return;

      const before = low;
      if (isLowEnough && trial.dphi < 0) low = trial;
      else high = trial;
      if (high === UNBRACKETED) {
        alpha = Math.min(extrapolate(before, low, count, noise), cautiousLimit(line, low.alpha, this.start));
        origin = "expand";
      } else if (!movesBeyond(line, high.alpha - low.alpha, Number.EPSILON)) {
        throw new SearchFailed("its bracket shrank to a point without an acceptable step");
      } else if (this.shrink.isSlow(low, high)) {
        alpha = partWay(low.alpha, high.alpha, 0.5);
        origin = "bisect";
      } else {
        alpha = interpolate(low, high, noise);
        origin = isUsable(high) ? "interpolate" : "step-back";
      }
    }
  }

  private isLowEnough(line: Line, trial: Sample, low: Sample, start: Float64Array): boolean {
    const { sufficientDecrease } = this.parameters;
    const { phi } = line.start;
    const noise = valueError(phi, line.from.x.length);
    // A fall within the noise proves nothing, and would let a step overshoot at will.
    if (
      decreasesEnough(line, trial.phi, sufficientDecrease) &&
      line.check("visible-decrease", trial.phi, "<", phi - noise)
    ) {
      // A trial above an earlier one has passed a minimum, even when it slopes down.
      return (
        low.phi >= phi - noise ||
        trial.dphi > 0 ||
        line.check("no-increase", trial.phi, "<=", low.phi + noise)
      );
    }
    const cancellation =
      CANCELLATION_IN_VALUE * Math.abs(phi) + CANCELLATION_IN_FALL * Math.abs(this.startValue - phi);
    const band = isShort(line, start) ? noise + cancellation : noise;
    return decreasesApproximately(line, trial, sufficientDecrease, phi + band);
  }

  private isFlatEnough(line: Line, trial: Sample, count: number): boolean {
    const { curvature } = this.parameters;
    if (!line.isFresh || count > FRESH_TRIALS) return flattens(line, trial, curvature);
    return isNearlyFlat(line, trial, Math.min(curvature, FRESH_CURVATURE));
  }
}

export const tolerantWolfe: LineSearchSpec = {
  summary:
    "Takes a fair first trial as it is, and goes by the slopes where differences of f are only rounding.",
  source: "Downhill",
  guarantee: "the Wolfe conditions or the approximate Wolfe conditions",
  parameters: {
    sufficientDecrease: { ...fraction(1e-4), below: 0.5 },
    curvature: { ...fraction(0.9), above: "sufficientDecrease" },
    maxTrials: { default: 60, atLeast: 1 },
  },
  firstStep: "slope-ratio",
  create: (parameters) => new TolerantWolfe(parameters),
};
