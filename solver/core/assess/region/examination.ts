import {
  along,
  movedVariables,
  restricted,
  difference,
  indicesWhere,
  product,
  spreadSample,
  typicalSizes,
  withValue,
} from "../../linear/directions";
import { maxNorm } from "../../linear/vectors";
import type { Probe } from "../../model/probe";
import { Box } from "../../model/region/box";
import { Face, type WorkingSet } from "../../model/region/face";
import { isSmooth } from "../../model/tape/blockers";
import { assess, type Occasion } from "../assess";
import type { Assessment, Lower, PointKind } from "../assessment";
import { effortFor, MOST_SUSPECTS, SHORT_EVALUATION } from "../effort";
import type { Curvature, Examination } from "../examination";
import { Neighbourhood } from "../neighbourhood";
import * as tolerance from "../tolerances";
import type { Travel } from "../travel";
import { activityAt, type Activity, type PointInRegion } from "./activity";
import { Feasibility } from "./feasibility";
import { liftAssessment } from "./lift";

/** What the judge knows of the run. */
export interface RunFacts {
  probe: Probe;
  travel: Travel;
  startValue: number;
  evaluations: number;
  isStuck: boolean;
}

/** f on one face. Where no variable is left free there is no neighbourhood. */
interface View {
  face: Face;
  centre: Float64Array;
  neighbourhood?: Neighbourhood;
}

/**
 * The look at a point with bounds or constraints. It is a minimum when it is feasible, every multiplier has the right
 * sign, f has a minimum on the face of the active ones, and letting go of one that is barely active gains nothing.
 */
export class RegionExamination implements Examination {
  readonly x: Float64Array;
  private readonly f: number;
  private readonly position: PointInRegion;
  private readonly feasibility?: Feasibility;
  private readonly activity: Activity;
  private readonly view?: View;

  /** `g` is the whole gradient. */
  constructor(
    { x, f, g: gradient }: { x: Float64Array; f: number; g: Float64Array },
    private readonly run: RunFacts,
  ) {
    const { box = Box.unlimited(x.length), constraints } = run.probe.model;
    const linear = constraints?.at(x);
    this.x = x;
    this.f = f;
    this.position = { box, x, gradient, linear, sizes: typicalSizes(x, run.travel.start) };
    this.feasibility = linear && new Feasibility(linear, run.travel);
    this.activity = activityAt(this.position, this.feasibility?.touched ?? []);
    if (Number.isFinite(f) && !this.feasibility?.broken.length) this.view = this.viewOn(this.activity);
  }

  get curvature(): Curvature {
    const { face, neighbourhood } = this.view ?? {};
    if (!face || !neighbourhood)
      return { isComplete: true, sections: [], step: new Float64Array(this.x.length) };
    const { isComplete, sections, step } = neighbourhood.quadratic;
    return {
      isComplete,
      step: face.liftMove(step),
      sections: sections.map((one) => ({
        ...one,
        direction: face.liftMove(one.direction),
        product: undefined,
      })),
    };
  }

  isOutOfDigits(): boolean {
    return this.view?.neighbourhood?.isOutOfDigits() ?? false;
  }

  assess(occasion: Occasion): Assessment {
    const { activity, view, run, x } = this;
    const broken = this.feasibility?.broken ?? [];
    if (broken.length > 0) return this.plain({ kind: "infeasible", rows: broken });
    const isOnFace =
      view && run.travel.isWithin(difference(view.centre, x), x, tolerance.ACCEPTABLE_ACCURACY);
    if (!view || !isOnFace || this.isGapWorthClosing())
      return this.plain({ kind: "unconfirmed", variables: [] });
    const found = this.assessOn(view, occasion);
    const isNear = found.kind === "minimum" || (found.kind === "slope" && occasion === "satisfied");
    const release = isNear ? (this.fallOnRelease() ?? this.fallInwards()) : undefined;
    return { ...found, ...release, activity };
  }

  /** Near a cusp, a constraint that is all but met may still hide a long way and much of f. */
  private isGapWorthClosing(): boolean {
    const { activity, position, x } = this;
    let [worth, rounding] = [0, 0];
    for (const row of position.linear ? activity.rows : []) {
      const multiplier = Math.abs(activity.multipliers[row]);
      worth += multiplier * Math.abs(position.linear?.values[row] ?? 0);
      rounding += multiplier * maxNorm(product(position.linear?.gradient(row) ?? x, x));
    }
    return worth > tolerance.LEFTOVER_FALL * this.scale + tolerance.CONSTRAINT_ROUNDING * rounding;
  }

  private plain(found: PointKind): Assessment {
    const zeros = new Float64Array(this.x.length);
    const inertia = { positive: 0, negative: 0, zero: 0 };
    return {
      ...found,
      step: zeros,
      predictedReduction: 0,
      diagonal: zeros,
      inertia,
      activity: this.activity,
    };
  }

  private assessOn({ face, neighbourhood }: View, occasion: Occasion): Assessment {
    const { defect } = face.model;
    if (!neighbourhood) return this.plain(defect ? { kind: defect } : { kind: "minimum" });
    const found = liftAssessment(assess(neighbourhood, occasion), face, this.x);
    // The face ends at another constraint too, and that is no edge of f.
    if (found.kind === "edge" && this.position.linear && Number.isFinite(this.run.probe.value(found.outside)))
      return { ...found, kind: "unconfirmed", variables: [] };
    const end = found.kind === "runaway" ? this.endOfRun(found.direction, face) : undefined;
    return { ...found, ...end };
  }

  /** No variable runs off towards a bound. The minimum is then on that bound, if f is no higher there. */
  private endOfRun(direction: Float64Array, face: Face): PointKind | undefined {
    const { box, sizes } = this.position;
    const variables = movedVariables(direction, sizes);
    const { alpha, variable: lead } = box.firstBound(this.x, restricted(direction, variables));
    if (alpha === Infinity) return undefined;
    const x = face.lift(
      face.reduce(box.nearest(along(this.x, direction, alpha * (1 + tolerance.LAST_DIGITS)))),
    );
    const lower = x && { x, f: this.run.probe.value(x) };
    return lower && lower.f <= this.f && alpha > 0
      ? { kind: "hidden-fall", lower, variables, lead, levelFor: 0 }
      : { kind: "unconfirmed", variables };
  }

  private viewOn(set: WorkingSet): View | undefined {
    const { run, position, x } = this;
    const face = Face.at(run.probe.model, position.box, set, position, this.feasibility?.tolerance);
    const z = face?.reduce(x);
    const centre = z && face?.lift(z);
    if (!face || !z || !centre) return undefined;
    if (z.length === 0) return { face, centre };
    const probe = run.probe.on(face.model);
    const here =
      set.rows.length > 0
        ? probe.valueAndGradient(z)
        : { f: this.f, gradient: face.reduce(position.gradient) };
    if (!here) return undefined;
    const effort = effortFor(face.model, run.evaluations, run.isStuck);
    const point = { x: z, f: here.f, g: here.gradient };
    return {
      face,
      centre,
      neighbourhood: new Neighbourhood(probe, point, run.travel.of(face.free), run.startValue, effort),
    };
  }

  /** What f varies by over this run, as far as its size lets that be seen. */
  private get scale(): number {
    return Math.abs(this.run.startValue - this.f) + tolerance.PRESSING_SLOPE * Math.abs(this.f);
  }

  private isLower({ f }: Lower): boolean {
    const noise = Math.max(
      this.view?.neighbourhood?.noise ?? 0,
      Number.EPSILON * (Math.abs(this.f) + this.scale),
    );
    return this.f - f > tolerance.CLEAR_RISE * noise;
  }

  /** A multiplier that may be only rounding proves nothing, so the curvature is also measured without its bound. */
  private fallOnRelease(): PointKind | undefined {
    const { box, linear, sizes } = this.position;
    const { held, rows, multipliers, pressure } = this.activity;
    // Each of many variables has only its share of f, but differences know any slope to nine digits of all of it at best.
    const unknown = this.run.probe.model.approximateGradient ? tolerance.FULL_ACCURACY.relative : 0;
    const faint = (tolerance.PRESSING_SLOPE / sizes.length + unknown) * this.scale;
    const isFirm = (row: number): boolean =>
      !linear ||
      linear.constraints.rows[row].isEquality ||
      multipliers[row] * maxNorm(product(linear.gradient(row), sizes)) > faint;
    const firm: WorkingSet = {
      held: held.map((isHeld, i) =>
        Number(isHeld && (box.isFixed(i) || Math.abs(pressure[i]) * sizes[i] > faint)),
      ),
      rows: rows.filter(isFirm),
    };
    if (firm.rows.length === rows.length && firm.held.every((isHeld, i) => isHeld === held[i]))
      return undefined;
    const view = this.viewOn(firm);
    const found = view && this.assessOn(view, "stuck");
    return found && "lower" in found && found.lower && this.isLower(found.lower) ? found : undefined;
  }

  /** On a kink or a jump a slope is a convention, and a hand-written one may be wrong. So values have a say too. */
  private fallInwards(): PointKind | undefined {
    const { activity, run, position, x } = this;
    const { box, sizes } = position;
    const onBounds = indicesWhere(x.length, (i) => activity.held[i] === 1 && !box.isFixed(i));
    if (onBounds.length === 0) return undefined;
    const tape = run.probe.model.sourceCode?.isDifferentiated
      ? run.probe.record(x, SHORT_EVALUATION)
      : undefined;
    if (tape && isSmooth(tape)) return undefined;
    for (const lead of spreadSample(onBounds, MOST_SUSPECTS)) {
      const length = tolerance.OBSTACLE_RADII[1] * Math.min(sizes[lead], box.upper[lead] - box.lower[lead]);
      const moved = withValue(x, lead, x[lead] + box.inwards(lead, x[lead]) * length);
      const face =
        position.linear &&
        Face.at(run.probe.model, box, activity, { ...position, x: moved }, this.feasibility?.tolerance);
      const there = position.linear ? face?.lift(face.reduce(moved)) : moved;
      const lower = there && { x: there, f: run.probe.value(there) };
      if (lower && this.isLower(lower))
        return { kind: "hidden-fall", lower, variables: [lead], lead, levelFor: 0 };
    }
    return undefined;
  }
}
