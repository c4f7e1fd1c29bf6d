import { isUsable, type Line, type Sample } from "../line";
import { fraction, type ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, LineSearch, LineSearchSpec } from "../parts";
import { decreasesEnough, isNearlyFlat, isStationary } from "./conditions";
import { afterFall, afterRise, afterTurn, isFlattening, ShrinkWatch, Tilted } from "./cubic-steps";
import { isBetween, partWay, stepBack, UNBRACKETED } from "./interpolation";

/** Moré and Thuente (1994), with the extrapolation bounds of the L-BFGS and CG+ codes. */
class MoreThuente implements LineSearch {
  /** The interval of uncertainty. φ falls from `best` towards `other`. */
  private best = UNBRACKETED;
  private other = UNBRACKETED;
  private origin = "";
  private readonly shrink = new ShrinkWatch();
  private readonly tilted = { best: new Tilted(), other: new Tilted(), trial: new Tilted() };

  constructor(private readonly parameters: ParameterValues) {}

  search(line: Line, firstStep: FirstStepRule): void {
    const { sufficientDecrease: mu, curvature: eta } = this.parameters;
    let alpha = firstStep.propose(line);
    let isFirstStage = true;
    this.origin = firstStep.origin;
    this.best = line.start;
    this.other = UNBRACKETED;
    this.shrink.reset();
    for (let count = 1; ; count++) {
      const trial = line.sample(alpha, this.origin, this.best.alpha, this.other.alpha);
      if (!isUsable(trial)) {
        alpha = this.retreat(trial);
        continue;
      }
      const decreases = decreasesEnough(line, trial.phi, mu);
      if (this.meetsTheRest(line, trial, count) && decreases) return;
      if (decreases && trial.dphi >= Math.min(mu, eta) * line.start.dphi) isFirstStage = false;
      // A lower step that misses the decrease condition is judged on the auxiliary function ψ.
      const usesAuxiliary = isFirstStage && !decreases && trial.phi <= this.best.phi;
      alpha = this.safeguard(this.update(trial, usesAuxiliary ? mu * line.start.dphi : 0));
    }
  }

  private meetsTheRest(line: Line, trial: Sample, count: number): boolean {
    const { curvature, searchUntil, minTrials } = this.parameters;
    const isFlat = isNearlyFlat(line, trial, curvature);
    const descends = searchUntil === "wolfe" || line.nextDirectionDescends();
    const hasInterpolated =
      minTrials === 1 || isStationary(line, trial) || line.check("enough-trials", count, ">=", minTrials);
    return isFlat && descends && hasInterpolated;
  }

  private retreat(trial: Sample): number {
    this.other = trial;
    this.origin = "step-back";
    return stepBack(this.best.alpha, trial.alpha);
  }

  /** Updates the interval with a trial, and returns the next one. */
  private update(sample: Sample, tilt: number): number {
    const best = this.tilted.best.of(this.best, tilt);
    const trial = this.tilted.trial.of(sample, tilt);
    if (trial.phi > best.phi) {
      this.other = sample;
      this.origin = "MT1";
      return afterRise(best, trial);
    }
    const hasTurned = trial.dphi * Math.sign(best.dphi) < 0;
    if (hasTurned) this.other = this.best;
    this.best = sample;
    this.origin = hasTurned ? "MT2" : isFlattening(best, trial) ? "MT3" : "MT4";
    return hasTurned
      ? afterTurn(best, trial)
      : afterFall(best, trial, this.tilted.other.of(this.other, tilt));
  }

  private safeguard(alpha: number): number {
    const { best, other } = this;
    if (other === UNBRACKETED) return alpha;
    if (!this.shrink.isSlow(best, other) && isBetween(alpha, best.alpha, other.alpha)) return alpha;
    this.origin = "bisect";
    return partWay(best.alpha, other.alpha, 0.5);
  }
}

export const moreThuente: LineSearchSpec = {
  summary: "Safeguarded cubic interpolation: the usual search of L-BFGS and of Polak–Ribière codes.",
  source: "Moré and Thuente (1994)",
  guarantee: "the strong Wolfe conditions",
  parameters: {
    sufficientDecrease: fraction(1e-4),
    curvature: { default: 0.1, atLeast: "sufficientDecrease", below: 1 },
    searchUntil: { default: "wolfe" },
    minTrials: { default: 1, atLeast: 1, atMost: 2 },
    maxTrials: { default: 100, atLeast: "minTrials" },
  },
  firstStep: "slope-ratio",
  create: (parameters) => new MoreThuente(parameters),
};
