import { areEqual } from "../linear/vectors";
import type { Evaluator } from "../model/evaluator";
import type { Point } from "../model/point";
import { Probe } from "../model/probe";
import type { Model } from "../model/problem";
import type { Status } from "../terms/records";
import type { Verdict } from "../terms/verdict";
import type { Occasion } from "./assess";
import type { Assessment } from "./assessment";
import { effortFor, SHORT_RUN } from "./effort";
import { examine, type Curvature, type Examination } from "./examination";
import { Neighbourhood } from "./neighbourhood";
import { betterThan } from "./origin";
import { RegionExamination } from "./region/examination";
import { Travel } from "./travel";
import type { Accuracy } from "./tolerances";

const outcomes: Record<Exclude<Assessment["kind"], "slope">, [Status, string]> = {
  minimum: ["converged", "The point is confirmed as a minimum."],
  "hidden-fall": ["stalled", "The slope is zero, but there is a lower point close by."],
  plateau: ["stalled", "f is flat here, which does not show that this is a minimum."],
  runaway: ["unbounded", "f keeps falling as the variables run off."],
  pole: ["unbounded", "f falls without limit towards a point close by."],
  edge: ["failed", "f is still falling at the edge of its domain."],
  kink: ["stalled", "The point lies on a sharp edge of f."],
  noise: ["stalled", "Rounding errors hide any further progress."],
  infeasible: ["stalled", "The point does not meet the constraints."],
  "wrong-gradient": ["failed", "The gradient does not match the values of f."],
  nondeterministic: ["failed", "The same point gave different values."],
  unconfirmed: ["stalled", "The point could not be confirmed as a minimum."],
};

/** A verdict with the assessment behind it. A run that threw, or was cut off in mid-call, has none. */
export interface Judgement extends Verdict {
  assessment?: Assessment;
}

/** The verdict on a minimum that was confirmed on kinks or among steps. */
export function confirmed(assessment: Assessment & { kind: "minimum" }): Judgement {
  const [status, message] = outcomes.minimum;
  return { status, reason: "tolerance", message, assessment };
}

/** The judge of one run. No other part says that a run has converged, or what its status is. */
export class Judge {
  readonly travel: Travel;
  startValue = NaN;
  private readonly probe: Probe;
  private latest?: { examination: Examination; isDense: boolean };

  constructor(
    private readonly model: Model,
    private readonly evaluator: Evaluator,
    start: Float64Array,
  ) {
    this.travel = new Travel(start);
    this.probe = new Probe(model, () => evaluator.poll(), evaluator.counts);
  }

  /** The work so far, in gradients. */
  get cost(): number {
    return this.probe.cost;
  }

  /** The quadratic model at a point from which a method has stalled. */
  quadraticAt(point: Point): Curvature {
    return this.examine(point, true).curvature;
  }

  /** The value that another point must be below, for the run to go on from it and not end at one of value f. */
  betterThan(f: number): number {
    return betterThan(f, this.startValue);
  }

  /** For a run that could go on: its verdict, or null while a slope is left to follow. */
  review(point: Point, accuracy: Accuracy, hasStalled: boolean): Judgement | null {
    const assessment = this.examine(point, hasStalled).assess(accuracy);
    if (assessment.kind === "slope" || assessment.kind === "unconfirmed") return null;
    const [status, message] = outcomes[assessment.kind];
    return { status, reason: "tolerance", message, assessment };
  }

  /**
   * The status of a run that has stopped, for the reason that `stop` gives. Where the user chose the stopping test,
   * that test says how near is near enough, and the judge only whether there is a minimum to be near to.
   */
  conclude(point: Point, stop: Verdict, hasOwnTest: boolean): Judgement {
    if (stop.status === "limit" && this.evaluator.counts.f <= SHORT_RUN) return stop;
    const occasion: Occasion = stop.reason === "tolerance" ? "satisfied" : "stuck";
    const examination = this.examine(point, occasion === "stuck" && stop.status !== "limit");
    const assessment = examination.assess(occasion);
    const { kind } = assessment;
    const isOutOfDigits =
      kind === "minimum" ||
      kind === "noise" ||
      (kind === "slope" && stop.reason === "line-search-failed" && examination.isOutOfDigits());
    const reason = isOutOfDigits && stop.reason === "line-search-failed" ? "rounding" : stop.reason;
    const verdict = (status: Status, message: string): Judgement => ({ status, reason, message, assessment });
    const isNear = kind === "minimum" || kind === "slope" || kind === "unconfirmed";
    if (occasion === "satisfied" && isNear) return verdict("converged", stop.message);
    if (stop.status === "limit" && (isNear || outcomes[kind][0] === "stalled"))
      return verdict("limit", stop.message);
    if (kind === "slope" && !isOutOfDigits) return verdict(stop.status, stop.message);
    if (kind === "slope" || (kind === "minimum" && hasOwnTest)) return verdict(...outcomes.noise);
    const judged = verdict(...outcomes[kind]);
    return kind === "minimum" ? { ...judged, reason: "rounding" } : judged;
  }

  private examine(point: Point, isStuck: boolean): Examination {
    const effort = effortFor(this.model, this.evaluator.counts.f, isStuck);
    const { latest, probe, startValue, travel } = this;
    if (latest && areEqual(latest.examination.x, point.x) && latest.isDense >= effort.isDense)
      return latest.examination;
    travel.include(point.x);
    // The run's own points trade their arrays.
    const kept = { x: point.x.slice(), f: point.f, g: point.wholeGradient() };
    this.latest = undefined;
    const examination = this.model.box
      ? new RegionExamination(kept, {
          probe,
          travel,
          startValue,
          evaluations: this.evaluator.counts.f,
          isStuck,
        })
      : examine(new Neighbourhood(probe, kept, travel, startValue, effort));
    this.latest = { examination, isDense: effort.isDense };
    return examination;
  }
}
