import type { Evaluator } from "../../model/evaluator";
import type { Direction, DirectionRule, InnerProducts, Step, StoppingTest } from "./parts";
import { Point } from "../../model/point";
import type { ConditionRecord } from "../../terms/records";
import { TrialLog } from "./trial-log";
import { UnboundedWatch } from "../../assess/unbounded";
import { areEqual } from "../../linear/vectors";
import { measureStep } from "./passes";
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
  readonly direction: Direction;
  readonly products = noProducts();
  readonly previous: PreviousStep = { ...noProducts(), alpha: 0, f: NaN };
  /** The sample at α = 0. */
  readonly start = { alpha: 0, phi: NaN, dphi: NaN };
  readonly log = new TrialLog();
  readonly watch: UnboundedWatch;
  /** True when the direction owes nothing to earlier ones: at the start and after a restart. */
  isFresh = true;
  /** Whether a trial of this search was NaN or infinite. */
  metNonFinite = false;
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
    this.metNonFinite = false;
    this.trialCount = 0;
    this.alpha = 0;
    this.start.phi = this.from.f;
    this.start.dphi = this.products.dg0 = this.direction.slope;
    this.products.g0g0 = this.from.gg;
    this.products.dd = this.direction.dd;
    this.log.clear();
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
    this.evaluator.place(this.to, this.from.x, alpha, this.direction.vector);
  }

  private record(origin: string, a: number, b: number): void {
    this.log.add(this.alpha, this.to.f, origin, Math.min(a, b), Math.max(a, b));
    if (!Number.isFinite(this.to.f)) this.metNonFinite = true;
    this.watch.seeValue(this);
  }

  private recordSlope(): Sample {
    const trial = this.log.latest;
    const { dg } = this.products;
    trial.dphi = Number.isFinite(dg) && this.to.overflowsAfter(this.from) ? NaN : dg;
    if (!isUsable(trial as Sample)) this.metNonFinite = true;
    this.watch.seeSlope(this, this.evaluator);
    return trial as Sample;
  }
}
