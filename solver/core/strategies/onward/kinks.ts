import { assessOnKinks, findHiddenFault, kinksAt, modelOfMinorant } from "../../assess/crease";
import { confirmed, type Judgement } from "../../assess/judge";
import { betterThan, type Origin } from "../../assess/origin";
import { NOISE_MARGIN, OBSTACLE_RADII } from "../../assess/tolerances";
import { UnboundedWatch } from "../../assess/unbounded";
import { along, difference, typicalSizes } from "../../linear/directions";
import { Minorant } from "../../model/kinks/minorant";
import { readingsOf } from "../../model/kinks/readings";
import type { Point } from "../../model/point";
import { Probe } from "../../model/probe";
import type { Model } from "../../model/problem";
import { violationAt } from "../../model/region/violation";
import { KinkMultipliers, type InnerMinimizer } from "../../steps/kinks/multipliers";
import { MinorantNewton } from "../../steps/kinks/newton";
import { finalIterateAt, type Course, type FinalIterate } from "../course";

/** A recording shows the branches at one point only, so a run among tests needs several. */
const MOST_RECORDINGS = 12;
/** About 600 MB of detail, which is let go once it is condensed. */
export const MOST_OPERATIONS = 8e6;
/** How widely the kinks are rounded off at first, as shares of the typical sizes. A wide rounding may leave the basin. */
const FIRST_RADII = [1e-3, 1e-6, 1e-9];
/** The widths at which a minorant is put to the judge, as shares of the typical sizes. */
const JUDGED_RADII = [1e-2, 1e-5];
/** Where a misread branch leaves f higher than was promised, these shares of the step are tried. */
const SHORTER_STEPS = [0.3, 0.03, 1e-3];

/** Under constraints, the evaluations of the minorant that each round gets. */
const CONSTRAINED_EVALUATIONS = 2000;

/** The model within the walls that a descent has met. */
function regionOf(model: Model, { walls }: FinalIterate): Model {
  return walls
    ? Object.create(model, { box: { value: walls.box }, constraints: { value: walls.constraints } })
    : model;
}

/** Carries a run on along the kinks that a recording shows. */
export class KinkLeg {
  private readonly probe: Probe;
  private readonly poll: () => void;
  private readonly sizes: Float64Array;
  private readonly watch = new UnboundedWatch();
  private point: Point;

  constructor(
    private readonly course: Course,
    private readonly origin: Origin,
    private readonly from: FinalIterate,
  ) {
    const evaluator = course.open();
    this.poll = () => evaluator.poll();
    this.probe = new Probe(regionOf(course.model, from), this.poll);
    this.sizes = typicalSizes(from.x, origin.x);
    this.point = course.pointAt(from.x);
    this.watch.calibrate({ x: origin.x, f: origin.f, gradientNorm: this.point.gradientNorm });
  }

  /** A confirmed minimum, or else the lowest point that it reached. Undefined when no kink is close by. */
  run(): FinalIterate | Point | undefined {
    for (let count = 0; count < MOST_RECORDINGS; count++) {
      const tape = this.probe.record(this.point.x, MOST_OPERATIONS);
      if (!tape || tape.result < 0) return count > 0 ? this.point : undefined;
      const before = this.point.f;
      let isSmooth = true;
      for (const graph of readingsOf(tape, this.probe, this.sizes)) {
        const minorant = new Minorant(graph);
        if (kinksAt(minorant, this.point.x, this.sizes, OBSTACLE_RADII[2]).length === 0) continue;
        isSmooth = false;
        const verdict = this.follow(minorant);
        const fault = verdict && findHiddenFault(this.probe, this.origin, this.point, tape);
        if (fault?.kind === "hidden-fall") this.tryPoint(fault.lower.x);
        if (fault) return this.point;
        if (verdict) return { ...finalIterateAt(this.point, verdict), walls: this.from.walls };
        if (this.point.f < betterThan(before, this.origin.f)) break;
      }
      if (isSmooth && count === 0) return undefined;
      if (!(this.point.f < betterThan(before, this.origin.f))) break;
    }
    return this.point;
  }

  private follow(minorant: Minorant): Judgement | undefined {
    const { course, sizes } = this;
    const method = new KinkMultipliers(minorant, sizes, this.innerFor(minorant));
    let x = this.point.x;
    let noise = 0;
    for (const radius of FIRST_RADII) {
      for (x of method.rounds(this.point.x, radius)) {
        // A reading that is wrong where it leads is not worth following further.
        const promised = minorant.forward(x, true);
        if (
          promised < this.point.f &&
          !this.tryPoint(x) &&
          promised < betterThan(this.point.f, this.origin.f)
        )
          break;
      }
      minorant.valueAndGradient(x, new Float64Array(x.length));
      noise = NOISE_MARGIN * minorant.roundingBound();
      if (minorant.forward(x, true) <= this.point.f + noise) break;
    }
    const end = course.pointAt(x);
    if (!(end.f <= this.point.f + noise)) {
      const [from, step] = [this.point.x, difference(x, this.point.x)];
      SHORTER_STEPS.some((share) => this.tryPoint(along(from, step, share)));
      return undefined;
    }
    this.point = end;
    for (const radius of JUDGED_RADII) {
      method.widen(x, radius);
      const assessment = assessOnKinks(this.probe, this.origin, end, minorant, this.poll);
      if (assessment?.kind === "minimum") return confirmed(assessment);
      const lower = assessment && "lower" in assessment && assessment.lower;
      if (lower && this.tryPoint(lower.x)) break;
    }
    return undefined;
  }

  private innerFor(minorant: Minorant): InnerMinimizer {
    const { course, poll, probe, sizes } = this;
    const { box, constraints } = probe.model;
    if (!constraints) return new MinorantNewton(minorant, sizes, poll, box);
    const model = modelOfMinorant(minorant, probe.model);
    // The judge has passed the point that the leg began at, and each descent's judge the point that it ends at.
    let allowed = violationAt(model, this.from.x);
    return {
      isSpent: false,
      allows: (x) => box?.contains(x) !== false && violationAt(model, x) <= allowed + Number.EPSILON,
      minimize(start) {
        const { assessment, status, x } = course.descendAside(model, start, CONSTRAINED_EVALUATIONS);
        poll();
        if (assessment && assessment.kind !== "infeasible")
          allowed = Math.max(allowed, violationAt(model, x));
        minorant.valueAndGradient(x, new Float64Array(x.length));
        return { x, isFinished: status !== "limit" };
      },
    };
  }

  private tryPoint(x: Float64Array): boolean {
    const from = this.point;
    const to = this.course.pointAt(x);
    if (to.isFinite && to.f < from.f) this.point = to;
    this.course.report({ rule: "kinks", origin: "rounded-kinks", from, to });
    if (this.point === to) this.watch.seeMove(from.f, to.f, 0);
    return this.point === to;
  }
}
