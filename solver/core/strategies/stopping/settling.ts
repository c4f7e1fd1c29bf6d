import type { Judge } from "../../assess/judge";
import { ACCEPTABLE_ACCURACY, FULL_ACCURACY, type Accuracy } from "../../assess/tolerances";
import { addScaled } from "../../linear/vectors";
import type { Point } from "../../model/point";
import type { PartSpec, RunContext, Step, StoppingTest } from "../../steps/line-search/parts";
import type { Verdict } from "../../terms/verdict";

/** A window lasts this share of the run so far, since a slow method's single steps understate its way. A second-order step is a window of its own. */
const WINDOW = 1 / 20;
/** After a review that found the point wanting, the method gets this many times its cost before the next. */
const RESPITE = 2;
/** A method that has stalled this often has waited long enough for full accuracy. */
const PATIENT_STALLS = 3;

/** The iteration from which a run that has been acceptable since iteration k stops trying for more. */
const patienceAfter = (k: number): number => 2 * k + 100;
/** Second-order steps that are acceptable this many times running are not going to do better. */
const SECOND_ORDER_PATIENCE = 20;

/** Watches the iterates, at no cost in evaluations, and asks the judge once they have stopped moving. */
class SettlingWatch implements StoppingTest {
  private readonly anchor: Float64Array;
  private readonly judge: Judge;
  private iteration = 0;
  private windowEnd = 1;
  private acceptableSince = Infinity;
  private nextReviewAt = 0;
  private stalls = -1;

  constructor(private readonly context: RunContext) {
    this.judge = context.judge;
    this.anchor = this.judge.travel.start.slice();
  }

  trialTolerance(): number {
    return 0;
  }

  atIterate(point: Point, step: Step | null): Verdict | null {
    const { judge } = this;
    const { counts } = this.context.evaluator;
    const accuracy = step === null ? this.afterStall() : this.settledTo(point.x, step);
    if (point.gradientNorm === 0) return judge.review(point, ACCEPTABLE_ACCURACY, false);
    if (!accuracy || (step !== null && counts.f < this.nextReviewAt)) return null;
    const before = judge.cost;
    const verdict = judge.review(point, accuracy, step === null);
    this.nextReviewAt = counts.f + RESPITE * (judge.cost - before);
    return verdict;
  }

  /** The first point with no step before it is the start. */
  private afterStall(): Accuracy | undefined {
    if (++this.stalls === 0) return undefined;
    return this.stalls > PATIENT_STALLS ? ACCEPTABLE_ACCURACY : FULL_ACCURACY;
  }

  /** At the end of a window, the accuracy that its move suggests. */
  private settledTo(x: Float64Array, { from, reach }: Step): Accuracy | undefined {
    this.iteration++;
    if (this.iteration < this.windowEnd && !reach) return undefined;
    const { anchor, iteration } = this;
    if (reach) anchor.set(from.x);
    const { travel } = this.judge;
    this.windowEnd = iteration + Math.ceil(WINDOW * iteration);
    travel.include(x);
    addScaled(anchor, x, -1, anchor);
    const isAcceptable = travel.isWithin(anchor, x, ACCEPTABLE_ACCURACY);
    const isFull = isAcceptable && reach !== "limited" && travel.isWithin(anchor, x, FULL_ACCURACY);
    anchor.set(x);
    this.acceptableSince = isAcceptable ? Math.min(this.acceptableSince, iteration) : Infinity;
    const patience = reach
      ? this.acceptableSince + SECOND_ORDER_PATIENCE
      : patienceAfter(this.acceptableSince);
    if (iteration >= patience) return ACCEPTABLE_ACCURACY;
    return isFull ? FULL_ACCURACY : undefined;
  }
}

export const scaleAware: PartSpec<StoppingTest> = {
  summary: "The variables have settled, and the curvature around them confirms a minimum",
  source: "Downhill",
  create: (_parameters, context) => new SettlingWatch(context),
};
