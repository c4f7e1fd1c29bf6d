import { isUsable, type Line, type Sample } from "../line";
import { fraction, type ParameterTable, type ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, LineSearch } from "../parts";
import { isBetween, partWay, secant, stepBack, UNBRACKETED } from "./interpolation";

/** The parameters of Hager and Zhang (2005), §4, with their values from §5. */
export const wolfeParameters: ParameterTable = {
  sufficientDecrease: { default: 0.1, above: 0, below: 0.5 },
  curvature: { default: 0.9, atLeast: "sufficientDecrease", below: 1 },
};

export const bracketParameters: ParameterTable = {
  valueError: { default: 1e-6, atLeast: 0 },
  splitPoint: fraction(0.5),
  bracketShrink: fraction(0.66),
  expansion: { default: 5, above: 1 },
  maxTrials: { default: 100, atLeast: 1 },
};

/** The share of the first slope at which a line counts as level. */
const LEVEL = 1e-4;

interface Bracket {
  readonly a: Sample;
  readonly b: Sample;
  /** φ(0) + ε|φ(0)| */
  readonly ceiling: number;
}

/** The test that ends the search. */
export type Acceptance = (line: Line, trial: Sample, bracket: Bracket) => boolean;

/**
 * The bracketing of Hager and Zhang (2005), §4, under their names for its steps. [a, b] keeps the opposite
 * slope condition (4.4). Each procedure returns true as soon as one of its trials is acceptable.
 */
export class SecantSearch implements LineSearch, Bracket {
  a = UNBRACKETED;
  b = UNBRACKETED;
  ceiling = NaN;
  private latest = UNBRACKETED;
  private beganWithGuess = false;

  constructor(
    private readonly parameters: ParameterValues,
    private readonly accepts: Acceptance,
  ) {}

  search(line: Line, firstStep: FirstStepRule): void {
    this.ceiling = line.start.phi + this.parameters.valueError * Math.abs(line.start.phi);
    if (this.bracket(line, firstStep)) return;
    for (;;) {
      const width = this.b.alpha - this.a.alpha;
      if (this.doubleSecant(line)) return; // L1
      const { a, b } = this;
      const isSlow = b.alpha - a.alpha > this.parameters.bracketShrink * width;
      if (isSlow && this.update(line, partWay(a.alpha, b.alpha, 0.5), "L2")) return;
    }
  }

  /** Grows the step until (4.4) holds. */
  private bracket(line: Line, firstStep: FirstStepRule): boolean {
    this.a = line.start;
    this.b = UNBRACKETED;
    const first = firstStep.propose(line);
    this.beganWithGuess = firstStep.isGuess === true;
    if (this.update(line, first, firstStep.origin)) return true;
    while (this.b === UNBRACKETED) {
      if (this.attempt(line, this.parameters.expansion * this.a.alpha, "expand") || this.narrow(line))
        return true;
    }
    return false;
  }

  /** secant², S1–S4. */
  private doubleSecant(line: Line): boolean {
    const { a, b } = this;
    const c = secant(a, b);
    if (this.update(line, c, "S1")) return true;
    if (c === this.b.alpha) return this.update(line, secant(b, this.b), "S2");
    if (c === this.a.alpha) return this.update(line, secant(a, this.a), "S3");
    return false;
  }

  private update(line: Line, c: number, origin: string): boolean {
    if (!isBetween(c, this.a.alpha, this.b.alpha)) return false; // U0
    return this.attempt(line, c, origin) || this.narrow(line);
  }

  /** U1–U3, for the latest trial. One that is not finite counts as too high. */
  private narrow(line: Line): boolean {
    if (this.isLow(this.latest)) {
      this.a = this.latest; // U2
      return false;
    }
    this.b = this.latest;
    // U1 ends here. Otherwise φ falls at both ends yet is too high at b, and U3 looks for the rise between.
    while (!(isUsable(this.b) && this.b.dphi >= 0)) {
      const { a, b } = this;
      const accepted = isUsable(b)
        ? this.attempt(line, partWay(a.alpha, b.alpha, this.parameters.splitPoint), "U3")
        : this.attempt(line, stepBack(a.alpha, b.alpha), "step-back");
      if (accepted) return true;
      if (this.isLow(this.latest)) this.a = this.latest;
      else this.b = this.latest;
    }
    return false;
  }

  private isLow(trial: Sample): boolean {
    return isUsable(trial) && trial.dphi < 0 && trial.phi <= this.ceiling;
  }

  private attempt(line: Line, alpha: number, origin: string): boolean {
    this.latest = line.sample(alpha, origin, this.a.alpha, this.b.alpha);
    return isUsable(this.latest) && this.accepts(line, this.latest, this) && this.mayEnd(line); // L0
  }

  /**
   * L0 starts from a bracket. A guess that passed the loose σ = 0.9 would spoil conjugacy, so as in the authors'
   * code it only serves to find one. A line that levels off has none, hence the exception.
   */
  private mayEnd(line: Line): boolean {
    if (!this.beganWithGuess || Math.abs(this.latest.dphi) <= -LEVEL * line.start.dphi) return true;
    return line.check("bracketed", this.b.alpha, "<", Infinity);
  }
}
