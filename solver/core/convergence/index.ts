import type { PartSpec, RunContext, Step, StoppingTest } from "../parts";
import type { Point } from "../point";
import { maxNorm } from "../vectors";
import { converged, type Verdict } from "../verdict";
import { Extent } from "./extent";
import type { Remainder } from "./remainder";
import { SettlingWatch } from "./settling";
import { Surveyor } from "./surveyor";
import { blindTolerance, deadEndTolerance, isWithin, levels, type Tolerance } from "./tolerances";

/** The gain still to be had must be within this share of the fall so far, unless rounding hides it. */
const NEGLIGIBLE_GAIN = 1e-10;
/** A share of the fall that an f computed from terms of that size cannot show. */
const HIDDEN_GAIN = 1e-14;
/** After a survey that found the point wanting, the method gets this many times its cost before the next. */
const RESPITE = 2;

const stationary = converged("The gradient is exactly zero.");
const settled = converged("The variables have settled, and the curvature around them confirms the minimum.");
const atRoundingLimit: Verdict = {
  status: "converged",
  reason: "rounding",
  message: "The point is as close to the minimum as rounding errors allow.",
};

/** The test of one run, from its start point on. */
class Judge {
  private readonly extent: Extent;
  private readonly watch: SettlingWatch;
  private readonly startValue: number;
  /** Made at the first survey, so that a run which ends otherwise does not pay for its vectors. */
  private surveyor: Surveyor | undefined;
  private nextSurveyAt = 0;

  constructor(
    private readonly context: RunContext,
    start: Point,
  ) {
    this.extent = new Extent(start.x);
    this.watch = new SettlingWatch(start.x, this.extent);
    this.startValue = start.f;
  }

  atIterate(point: Point, step: Step | null): Verdict | null {
    const level = step === null ? levels[0] : this.watch.see(point.x);
    const { counts } = this.context.evaluator;
    if (level === null || (step !== null && counts.f < this.nextSurveyAt)) return null;
    const before = counts.f;
    const remainder = this.survey(point, "routine");
    if (!remainder.fallsAway && this.accepts(point, remainder, level, NEGLIGIBLE_GAIN)) return settled;
    this.nextSurveyAt = counts.f + RESPITE * (counts.f - before);
    return null;
  }

  atDeadEnd(point: Point): Verdict | null {
    const remainder = this.survey(point, "thorough");
    const isClose =
      this.accepts(point, remainder, deadEndTolerance, NEGLIGIBLE_GAIN) ||
      this.accepts(point, remainder, blindTolerance, HIDDEN_GAIN);
    return isClose ? atRoundingLimit : null;
  }

  private survey(point: Point, effort: "routine" | "thorough"): Remainder {
    this.extent.include(point.x);
    this.surveyor ??= new Surveyor(this.context, this.extent, this.startValue);
    return this.surveyor.survey(point, effort);
  }

  private accepts({ x, f }: Point, remainder: Remainder, tolerance: Tolerance, gainShare: number): boolean {
    if (remainder.isAdrift || remainder.isRough) return false;
    const allowedGain = Math.max(remainder.invisibleGain, gainShare * (this.startValue - f));
    return remainder.gain <= allowedGain && isWithin(remainder.step, x, this.extent, tolerance);
  }
}

function isStationary({ gg, g }: Point): boolean {
  return gg === 0 && maxNorm(g) === 0;
}

export const scaleAware: PartSpec<StoppingTest> = {
  summary: "The variables have settled, and the measured curvature puts the minimum within their tolerance",
  source: "Downhill",
  create(_parameters, context) {
    let judge: Judge | undefined;
    return {
      trialTolerance: () => 0,
      atIterate(point, step) {
        if (isStationary(point)) return stationary;
        if (judge !== undefined) return judge.atIterate(point, step);
        judge = new Judge(context, point);
        return null;
      },
      atDeadEnd: (point) => (isStationary(point) ? stationary : (judge?.atDeadEnd(point) ?? null)),
    };
  },
};
