import type { PartSpec, RunContext, Step, StoppingTest } from "../parts";
import type { Point } from "../point";
import { converged, type Verdict } from "../verdict";
import { Extent } from "./extent";
import type { Remainder } from "./remainder";
import { SettlingWatch } from "./settling";
import { Surveyor } from "./surveyor";
import { deadEndStandards, isWithin, levels, strayZeros, type Standard, type Tolerance } from "./tolerances";
import { endsInUnderflow } from "./underflow";

/** After a survey that found the point wanting, the method gets this many times its cost before the next. */
const RESPITE = 2;
const PATIENT_JUMPS = 3;

const stationary = converged("The gradient is exactly zero.");
const settled = converged("The variables have settled, and the curvature around them confirms the minimum.");
const atRoundingLimit: Verdict = {
  status: "converged",
  reason: "rounding",
  message: "The point is as close to the minimum as rounding errors allow.",
};
const underflow: Verdict = {
  status: "stalled",
  reason: "rounding",
  message: "The gradient has underflowed to zero on a plateau, which need not be a minimum.",
};

/** The test of one run, from its start point on. */
class Judge {
  private readonly extent: Extent;
  private readonly watch: SettlingWatch;
  private readonly startValue: number;
  private readonly surveyor: Surveyor;
  private nextSurveyAt = 0;
  private jumps = 0;

  constructor(
    private readonly context: RunContext,
    start: Point,
  ) {
    this.extent = new Extent(start.x);
    this.watch = new SettlingWatch(start.x, this.extent);
    this.surveyor = new Surveyor(context, this.extent, start.f);
    this.startValue = start.f;
  }

  atIterate(point: Point, step: Step | null): Verdict | null {
    if (point.gradientNorm === 0) {
      return step !== null && endsInUnderflow(step, this.surveyor.probe) ? underflow : stationary;
    }
    const levelsMet = step === null ? this.levelsAfterJump() : this.watch.see(point.x);
    const { counts } = this.context.evaluator;
    if (levelsMet === 0 || (step !== null && counts.f < this.nextSurveyAt)) return null;
    const before = counts.f;
    const remainder = this.surveyor.survey(point, "routine");
    const isClose = levels.slice(0, levelsMet).some((level) => this.meets(level, point, remainder));
    if (isClose && !remainder.fallsAway) return settled;
    this.nextSurveyAt = counts.f + RESPITE * (counts.f - before);
    return null;
  }

  atDeadEnd(point: Point): Verdict | null {
    if (point.gradientNorm === 0) return stationary;
    const remainder = this.surveyor.survey(point, "thorough");
    const isClose =
      deadEndStandards.some((standard) => this.meets(standard, point, remainder)) ||
      (remainder.isGainVanishing && this.isNear(strayZeros, point, remainder));
    return isClose ? atRoundingLimit : null;
  }

  /** A jump to the best point follows a stall, and a method that keeps stalling has waited long enough. */
  private levelsAfterJump(): number {
    return ++this.jumps > PATIENT_JUMPS ? levels.length : 1;
  }

  private meets(standard: Standard, point: Point, remainder: Remainder): boolean {
    const allowedGain = Math.max(remainder.invisibleGain, standard.gain * (this.startValue - point.f));
    return remainder.gain <= allowedGain && this.isNear(standard, point, remainder);
  }

  private isNear(tolerance: Tolerance, { x }: Point, remainder: Remainder): boolean {
    return !remainder.isAdrift && !remainder.isRough && isWithin(remainder.step, x, this.extent, tolerance);
  }
}

export const scaleAware: PartSpec<StoppingTest> = {
  summary: "The variables have settled, and the measured curvature puts the minimum within their tolerance",
  source: "Downhill",
  create(_parameters, context) {
    let judge: Judge | undefined;
    return {
      trialTolerance: () => 0,
      atIterate(point, step) {
        if (judge !== undefined) return judge.atIterate(point, step);
        judge = new Judge(context, point);
        return point.gradientNorm === 0 ? stationary : null;
      },
      atDeadEnd: (point) => judge?.atDeadEnd(point) ?? null,
    };
  },
};
