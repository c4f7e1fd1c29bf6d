import type { Evaluator } from "../../model/evaluator";
import type { Direction, DirectionRule, InnerProducts, Step, StoppingTest } from "./parts";
import { Point } from "../../model/point";
import type { ConditionRecord } from "../../terms/records";
import { TrialLog } from "./trial-log";
import { UnboundedWatch } from "../../assess/unbounded";
import { addScaled, areEqual, dot } from "../../linear/vectors";
import { measureStep } from "./passes";
import { LAST_DIGITS } from "../../assess/tolerances";
import { SearchFailed } from "../../terms/verdict";

/** φ and φ′ at one step. A search may hold on to a sample until it ends. */
export interface Sample {
  readonly alpha: number;
  readonly phi: number;
  readonly dphi: number;
}

/** False where the function or its gradient is NaN or infinite. A search steps back from such a trial. */
export function isUsable(sample: Sample): boolean {
  return Number.isFinite(sample.phi) && Number.isFinite(sample.dphi);
}

/** Thrown in place of a search's first trial outside the box. The projected search goes on from there. */
export class BoundMet {
  constructor(readonly alpha: number) {}
}

/** What a first-step rule may know of the last accepted step. */
interface PreviousStep extends InnerProducts {
  /** 0 when there is none: at the start, and after a jump to the best point. */
  alpha: number;
  /** f where it began. */
  f: number;
}

function noProducts(): InnerProducts {
  return { gg: NaN, g0g0: NaN, yg: NaN, yy: NaN, dg: NaN, dg0: NaN, dy: NaN, dd: NaN };
}

/** φ(α) = f(x + αd), as a line search sees it. It records every trial, and is the Step to the latest one. */
export class Line implements Step {
  from: Point;
  to: Point;
  alpha = 0;
  reach: Step["reach"];
  readonly direction: Direction;
  readonly products = noProducts();
  readonly previous: PreviousStep = { ...noProducts(), alpha: 0, f: NaN };
  /** The sample at α = 0. */
  readonly start = { alpha: 0, phi: NaN, dphi: NaN };
  readonly log = new TrialLog();
  /** The point of each trial, when they lie on no line. */
  readonly points: Float64Array[] = [];
  readonly watch: UnboundedWatch;
  /** True when the direction owes nothing to earlier ones: at the start and after a restart. */
  isFresh = true;
  /** Whether a trial of this search was NaN or infinite. */
  metNonFinite = false;
  /** Whether the latest trial was cut off at a bound. */
  hasMetBound = false;
  /** Once the line has become the path that runs along the bounds, the α at which it first meets one. */
  private bendsAt?: number;
  private rule: DirectionRule | null = null;
  private trialCount = 0;
  private readonly measure = (to: Point): void =>
    measureStep(this.from, to, this.direction.vector, this.products);

  constructor(
    n: number,
    private readonly evaluator: Evaluator,
    private readonly stoppingTest: StoppingTest,
    private readonly maxTrials: number,
  ) {
    this.from = new Point(n);
    this.to = new Point(n);
    this.direction = { vector: new Float64Array(n), slope: NaN, dd: NaN };
    this.watch = new UnboundedWatch();
  }

  /** Opens a search from `from` along `direction`. */
  begin(rule: DirectionRule, isFresh: boolean): void {
    this.rule = rule;
    this.isFresh = isFresh;
    this.metNonFinite = this.hasMetBound = false;
    this.bendsAt = undefined;
    this.trialCount = 0;
    this.alpha = 0;
    this.reach = undefined;
    this.start.phi = this.from.f;
    this.start.dphi = this.products.dg0 = this.direction.slope;
    this.products.g0g0 = this.from.gg;
    this.products.dd = this.direction.dd;
    this.log.clear();
    if (this.points.length > 0) this.points.length = 0;
  }

  /** Tries a point of the box, for a step that follows no line. The line is turned to pass through it at α = 1. */
  sampleAt(x: Float64Array, origin: string): Sample {
    const { direction, from } = this;
    const d = direction.vector;
    addScaled(d, x, -1, from.x);
    this.start.dphi = this.products.dg0 = direction.slope = dot(from.g, d);
    this.products.dd = direction.dd = dot(d, d);
    this.bendsAt = Infinity;
    this.place(1);
    // x + d may round to another point.
    this.to.x.set(x);
    this.hasMetBound = false;
    this.points.push(x);
    this.evaluator.valueAndGradient(this.to, this.measure);
    this.record(origin, 0, 1);
    return this.recordSlope();
  }

  /** Lets the trials of this search leave the line to stay in the box. Returns the α at which they first do. */
  bend(): number {
    const { direction, from } = this;
    this.trialCount = 0;
    const alpha = this.evaluator.box?.firstBound(from.x, direction.vector).alpha ?? Infinity;
    // The margin makes sure that rounding does not leave that step just short of its bound.
    return (this.bendsAt = alpha * (1 + LAST_DIGITS));
  }

  /** g·s at both ends of the chord s to the latest trial. */
  chordSlopes(): { atStart: number; atEnd: number } {
    const { from, to } = this;
    let [atStart, atEnd] = [0, 0];
    for (let i = 0; i < to.x.length; i++) {
      const move = to.x[i] - from.x[i];
      if (move === 0) continue;
      atStart += from.g[i] * move;
      atEnd += to.slopeOf(i) * move;
    }
    return { atStart, atEnd };
  }

  /** Makes the accepted trial the next iterate. */
  moveOn(): void {
    const { from, previous } = this;
    Object.assign(previous, this.products);
    previous.alpha = this.alpha;
    previous.f = from.f;
    this.from = this.to;
    this.to = from;
  }

  /** Tries a step without its gradient. `a` and `b` are the ends of the bracket, in either order. */
  value(alpha: number, origin: string, a: number, b: number): number {
    this.place(alpha);
    this.evaluator.value(this.to);
    this.record(origin, a, b);
    return this.to.f;
  }

  /** Tries a step with its gradient. */
  sample(alpha: number, origin: string, a: number, b: number): Sample {
    this.place(alpha);
    this.evaluator.valueAndGradient(this.to, this.measure);
    this.record(origin, a, b);
    return this.recordSlope();
  }

  /** Adds the gradient to the latest trial. */
  addSlope(): Sample {
    this.evaluator.valueAndGradient(this.to, this.measure);
    return this.recordSlope();
  }

  /** Records an inequality on the latest trial and tells whether it holds. */
  check(name: string, left: number, relation: ConditionRecord["relation"], right: number): boolean {
    return this.log.check(name, left, relation, right);
  }

  /** Whether the direction rule would go downhill from the latest trial. */
  nextDirectionDescends(): boolean {
    const slope = this.rule?.nextSlope?.(this);
    return slope === undefined || this.to.gg === 0 || this.check("next-descent", slope, "<", 0);
  }

  /** Whether the run's stopping test holds at the latest trial. Recorded only when it does. */
  passesStoppingTest(): boolean {
    const { gradientNorm } = this.to;
    const tolerance = this.stoppingTest.trialTolerance(this.to);
    return gradientNorm <= tolerance && this.check("stopping-test", gradientNorm, "<=", tolerance);
  }

  /** False when the latest step was too short to change any variable. */
  hasMoved(): boolean {
    return !areEqual(this.to.x, this.from.x);
  }

  private place(alpha: number): void {
    if (this.trialCount++ >= this.maxTrials) {
      throw new SearchFailed(`none of its ${this.maxTrials} trial steps was acceptable`);
    }
    if (!Number.isFinite(alpha)) throw new SearchFailed("its next trial step is not a finite number");
    this.alpha = alpha;
    this.hasMetBound = this.evaluator.place(this.to, this.from.x, alpha, this.direction.vector);
    if (this.bendsAt !== undefined) this.hasMetBound ||= alpha >= this.bendsAt;
    else if (this.hasMetBound) throw new BoundMet(alpha);
  }

  private record(origin: string, a: number, b: number): void {
    this.log.add(this.alpha, this.to.f, origin, Math.min(a, b), Math.max(a, b));
    if (!Number.isFinite(this.to.f)) this.metNonFinite = true;
    this.watch.seeValue(this, this.evaluator.box);
  }

  /** φ′ just past the latest trial, to which the variables that have stopped add nothing. */
  private slopeAlongBounds(): number {
    const { box } = this.evaluator;
    const { x, g } = this.to;
    const d = this.direction.vector;
    let slope = 0;
    for (let i = 0; i < d.length; i++) if (!box?.blocks(i, x[i], d[i])) slope += d[i] * g[i];
    return this.to.isFinite ? slope : NaN;
  }

  private recordSlope(): Sample {
    const trial = this.log.latest;
    const dg = this.hasMetBound ? this.slopeAlongBounds() : this.products.dg;
    trial.dphi = Number.isFinite(dg) && this.to.overflowsAfter(this.from) ? NaN : dg;
    if (!isUsable(trial as Sample)) this.metNonFinite = true;
    this.watch.seeSlope(this, this.evaluator);
    return trial as Sample;
  }
}
