import type { Step } from "../../steps/line-search/parts";
import { bendOf } from "../../steps/line-search/bend";

const FIRST_WINDOW = 32;
/** A step is rough when its bend is at least this. On a smooth f the bend vanishes as the steps shrink. */
const ROUGH_BEND = 0.3;
/** A rough stretch has come to nothing when it gains less than this share of f, and of the fall since the first window. */
const NEGLIGIBLE_FALL = 3e-3;

/** Tells when the steps are crossing kinks: most of them fit no parabola, and the gradient does not shrink. */
export class RoughnessWatch {
  /** Whether the latest window was rough, and whether it also gained next to nothing. */
  isRough = false;
  isFutile = false;
  private steps = 0;
  private windowStart = 0;
  private roughSteps = 0;
  private leastNorm = Infinity;
  private earlierNorm = Infinity;
  private earlyValue = NaN;
  private windowValue = NaN;

  /** Whether most steps of the window so far have been rough, or the latest whole window was. */
  get looksRough(): boolean {
    return this.isRough || this.roughSteps > (this.steps - this.windowStart) / 2;
  }

  see(step: Step): void {
    const { f, gradientNorm } = step.to;
    if (Math.abs(bendOf(step)) > ROUGH_BEND) this.roughSteps++;
    this.leastNorm = Math.min(this.leastNorm, gradientNorm);
    // Each window is as long as all those before it.
    if (++this.steps < Math.max(FIRST_WINDOW, 2 * this.windowStart)) return;
    if (this.windowStart === 0) this.earlyValue = f;
    this.isRough =
      this.roughSteps > (this.steps - this.windowStart) / 2 && this.leastNorm > this.earlierNorm / 2;
    this.isFutile =
      this.isRough && this.windowValue - f < NEGLIGIBLE_FALL * Math.min(this.earlyValue - f, Math.abs(f));
    this.windowStart = this.steps;
    this.windowValue = f;
    this.earlierNorm = this.leastNorm;
    this.leastNorm = Infinity;
    this.roughSteps = 0;
  }
}
