import type { RunContext } from "../parts";
import type { Point } from "../point";
import type { Extent } from "./extent";
import { FullSurvey } from "./full-survey";
import { KrylovSurvey } from "./krylov-survey";
import { Probe } from "./probe";
import { Remainder } from "./remainder";

/** Up to this many variables every direction is always covered. */
const FEW_VARIABLES = 30;
/** Up to this many it is covered when that adds little to the run, or when the run is in trouble. */
const MOST_VARIABLES_IN_FULL = 200;
/** The share of a run's evaluations so far that one routine survey may add. */
const SURVEY_BUDGET = 0.2;
const FEWEST_DIRECTIONS = 4;
const MOST_DIRECTIONS = 50;
const MOST_LEFT_BEHIND = 10;

/** Estimates how far a point is from the minimum, by measuring the curvature around it. */
export class Surveyor {
  // Each is made when it is first needed, so that a run which needs none does not pay for its vectors.
  private lazyProbe: Probe | undefined;
  private remainder: Remainder | undefined;
  private full: FullSurvey | undefined;
  private krylov: KrylovSurvey | undefined;

  constructor(
    private readonly context: RunContext,
    private readonly extent: Extent,
    private readonly startValue: number,
  ) {}

  get probe(): Probe {
    return (this.lazyProbe ??= new Probe(this.context, this.extent));
  }

  /** Spends two or more evaluations on each direction. The result is reused by the next survey. */
  survey(point: Point, effort: "routine" | "thorough"): Remainder {
    const { n, evaluator, approximateGradient } = this.context;
    const { probe } = this;
    const remainder = (this.remainder ??= new Remainder(n, approximateGradient));
    const affordable = (SURVEY_BUDGET * evaluator.counts.f) / 2;
    const wanted = effort === "thorough" ? MOST_VARIABLES_IN_FULL : affordable;
    this.extent.include(point.x);
    remainder.clear(point, this.startValue - point.f);
    const full = (this.full ??= new FullSurvey(n, probe, this.extent));
    if (n <= Math.max(FEW_VARIABLES, Math.min(wanted, MOST_VARIABLES_IN_FULL))) {
      full.run(point, remainder, [...point.x.keys()]);
    } else {
      const directions = Math.max(FEWEST_DIRECTIONS, Math.min(affordable, MOST_DIRECTIONS));
      (this.krylov ??= new KrylovSurvey(n, probe)).run(point, remainder, directions);
      const idle = this.leftBehind(point);
      full.run(point, remainder, idle);
      full.lookDownTails(point, idle.length);
    }
    return remainder;
  }

  /** A few variables that never moved though they have a slope: one so faint that the others' rounding hides it. */
  private leftBehind({ x, g }: Point): number[] {
    const idle: number[] = [];
    for (let i = 0; i < x.length; i++) {
      if (x[i] === this.extent.start[i] && idle.push(i) > MOST_LEFT_BEHIND) return [];
    }
    return idle.some((i) => g[i] !== 0) ? idle : [];
  }
}
