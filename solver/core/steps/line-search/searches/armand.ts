import { isUsable, type Line, type Sample } from "../line";
import { fraction, type ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, LineSearch, LineSearchSpec } from "../parts";
import { ARMAND } from "../../../terms/sources";
import { isNearlyFlat, isStationary } from "./conditions";
import { afterFall, afterRise, afterTurn, parabolaMinimizer, ShrinkWatch, Tilted } from "./cubic-steps";
import { boundFrom, firstKnot, nextKnot, type Knot } from "./decrease-bounds";
import { partWay, secant, stepBack, UNBRACKETED } from "./interpolation";

/** Armand (2003), §2, with the trial steps and the quadratic check of §4. Comments name his steps. */
class Armand implements LineSearch {
  /** αᵢ */
  private anchor = UNBRACKETED;
  /** bᵢ */
  private far = UNBRACKETED;
  private inPhaseOne = true;
  private knot: Knot = { alpha: 0, value: NaN, slope: NaN };
  private shortestAdvance = NaN;
  private origin = "";
  private readonly shrink = new ShrinkWatch();
  private readonly tilted = { anchor: new Tilted(), trial: new Tilted() };

  constructor(private readonly parameters: ParameterValues) {}

  search(line: Line, firstStep: FirstStepRule): void {
    let alpha = firstStep.propose(line);
    this.begin(line.start, alpha, firstStep.origin);
    for (let isFirst = true; ; isFirst = false) {
      const trial = line.sample(alpha, this.origin, this.anchor.alpha, this.far.alpha);
      const decreases = isUsable(trial) && this.decreases(line, trial);
      const meetsCriterion = isUsable(trial) && this.meetsCriterion(line, trial);
      if (!decreases) {
        alpha = this.backtrack(trial);
      } else if (line.passesStoppingTest()) {
        return; // Proposition 3.2
      } else if (!meetsCriterion) {
        alpha = this.advance(trial);
      } else if (isFirst && this.looksQuadratic(line, trial)) {
        this.moveAnchor(trial);
        this.origin = "quadratic-check";
        alpha = secant(line.start, trial);
      } else {
        return; // Steps 3 and 6
      }
    }
  }

  /** Step 1. */
  private begin(start: Sample, firstAlpha: number, origin: string): void {
    this.anchor = start;
    this.far = UNBRACKETED;
    this.inPhaseOne = true;
    this.knot = firstKnot(start, this.parameters.sufficientDecrease);
    this.shortestAdvance = this.parameters.minExtrapolation * firstAlpha;
    this.origin = origin;
    this.shrink.reset();
  }

  /** Steps 2.4 and 5.4. */
  private decreases(line: Line, { alpha, phi }: Sample): boolean {
    return this.inPhaseOne
      ? line.check("relaxed-decrease", phi, "<=", boundFrom(this.knot, alpha))
      : line.check("no-increase", phi, "<=", this.anchor.phi);
  }

  /** The stopping criterion: (1.5) and (1.6). */
  private meetsCriterion(line: Line, trial: Sample): boolean {
    const isFlat = isNearlyFlat(line, trial, this.parameters.curvature);
    return line.nextDirectionDescends() && isFlat;
  }

  /** §4: on a parabola the interpolation of slopes and that of values find the same minimizer. */
  private looksQuadratic(line: Line, trial: Sample): boolean {
    if (isStationary(line, trial)) return false;
    const gap = Math.abs(parabolaMinimizer(line.start, trial) - secant(line.start, trial));
    return Number.isFinite(gap) && !line.check("not-quadratic", gap, ">", this.parameters.quadraticTolerance);
  }

  /** Steps 2.5 and 2.3, or 5.5 and 5.3. */
  private backtrack(trial: Sample): number {
    const { anchor, inPhaseOne, tilted } = this;
    if (!inPhaseOne || trial.dphi > 0 || !isUsable(trial)) this.far = trial;
    if (!isUsable(trial)) {
      this.origin = "step-back";
      return stepBack(anchor.alpha, trial.alpha);
    }
    this.origin = inPhaseOne ? "phase1-back" : "phase2-back";
    const tilt = inPhaseOne && trial.phi <= anchor.phi ? this.knot.slope : 0;
    return this.within(afterRise(tilted.anchor.of(anchor, tilt), tilted.trial.of(trial, tilt)), trial);
  }

  /** Steps 4 and 7: the trial becomes αᵢ₊₁. Returns whether the slope has changed sign. */
  private moveAnchor(trial: Sample): boolean {
    const hasTurned = !(trial.dphi * Math.sign(trial.alpha - this.anchor.alpha) < 0);
    if (hasTurned) {
      this.far = this.anchor;
      this.inPhaseOne = false;
    } else if (this.inPhaseOne) {
      this.knot = nextKnot(this.knot, this.parameters.sufficientDecrease, trial.alpha, trial.dphi);
    }
    this.anchor = trial;
    return hasTurned;
  }

  /** Steps 2.2 and 5.2: the first trial from the new αᵢ. */
  private advance(trial: Sample): number {
    const previous = this.anchor;
    const hasTurned = this.moveAnchor(trial);
    const { far } = this;
    this.origin = this.inPhaseOne ? "phase1-forward" : "phase2-inside";
    if (this.shrink.isSlow(trial, far)) return partWay(trial.alpha, far.alpha, 0.5);
    if (hasTurned)
      return this.within((trial.phi > previous.phi ? afterRise : afterTurn)(previous, trial), far);
    const alpha = afterFall(previous, trial, far);
    return far === UNBRACKETED
      ? Math.max(alpha, trial.alpha + this.shortestAdvance)
      : this.within(alpha, far);
  }

  /** The step nearest to `alpha` whose τ, its share of the way from αᵢ to `end`, is in [τ_I, 1 − τ_I]. */
  private within(alpha: number, end: Sample): number {
    const { interpolationMargin: margin } = this.parameters;
    const tau = (alpha - this.anchor.alpha) / (end.alpha - this.anchor.alpha);
    const share = Number.isNaN(tau) ? 0.5 : Math.min(Math.max(tau, margin), 1 - margin);
    return partWay(this.anchor.alpha, end.alpha, share);
  }
}

export const armand: LineSearchSpec = {
  summary: "Relaxes the decrease condition until it finds a step from which the next direction descends.",
  source: `${ARMAND}, §2 and §4`,
  guarantee: "|φ′(α)| ≤ ω₂|φ′(0)|, a decrease in f, and a next direction that descends",
  parameters: {
    sufficientDecrease: fraction(1e-4),
    curvature: { default: 0.1, above: "sufficientDecrease", below: 1 },
    minExtrapolation: { default: 0.01, above: 0 },
    interpolationMargin: { default: 0.01, above: 0, below: 0.5 },
    quadraticTolerance: { default: 1e-7, atLeast: 0 },
    maxTrials: { default: 100, atLeast: 1 },
  },
  firstStep: "shanno-phua",
  create: (parameters) => new Armand(parameters),
};
