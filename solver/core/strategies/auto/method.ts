import type {
  Direction,
  DirectionRule,
  FirstStepRule,
  LineSearch,
  Method,
  RunContext,
  Step,
} from "../../steps/line-search/parts";
import type { Point } from "../../model/point";
import { difference } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { CurvatureSource } from "../../model/curvature/curvature";
import { TrustRegion } from "../../steps/trust-region/trust-region";
import { CostWatch } from "./cost-watch";
import { DenseBfgs } from "./dense-bfgs";
import { leapAhead } from "./leap";
import { movesBeyond } from "../../steps/line-search/moves";
import { RoughnessWatch } from "./roughness-watch";
import { StallWatch } from "./stall-watch";

/** The most variables for which a full matrix is cheap. */
const MOST_DENSE = 300;
const MAX_RECOVERIES = 15;
/** The Newton steps that follow a stall. */
const NEWTON_STEPS = 5;
/** One that changes no variable by more than this share is the last that is needed. */
const ARRIVED = 1e-8;
/** Between two stalls, a move within this is no progress, unless f fell by the share below. */
const NO_MOVE = { relative: 1e-6, vanishing: 1e-8 };
const CLEAR_FALL = 0.01;

/**
 * Scaled L-BFGS or a trust region, whichever costs less. After a stall come a few Newton steps from the
 * judge's curvature, and then full BFGS where the size allows, which also copes with kinks.
 */
export class AutoMethod implements Method, DirectionRule {
  readonly rule = this;
  readonly isScaleFree = true;
  private readonly stallWatch = new StallWatch();
  private readonly roughness = new RoughnessWatch();
  private lastStall: { x: Float64Array; f: number } | undefined;
  private recoveries = 0;
  private newtonStepsLeft = 0;
  private isNewtonStep = false;
  private readonly costs: CostWatch;
  private hasStarted = false;
  private trustRegion?: TrustRegion;

  constructor(
    private quasiNewton: DirectionRule,
    private readonly lineSearch: LineSearch,
    readonly firstStep: FirstStepRule,
    private readonly context: RunContext,
  ) {
    this.costs = new CostWatch(context);
  }

  get search(): LineSearch {
    return this.trustRegion ?? this.lineSearch;
  }

  get searchName(): string {
    return this.trustRegion ? "trust-region" : "tolerant-wolfe";
  }

  get ruleName(): string {
    if (this.trustRegion) return this.trustRegion.ruleName;
    if (this.isNewtonStep) return "newton";
    return this.quasiNewton instanceof DenseBfgs ? "bfgs" : "scaled-lbfgs";
  }

  restart(point: Point, direction: Direction): void {
    this.stallWatch.reset();
    if (this.trustRegion) this.costs.noteStall();
    this.trustRegion = undefined;
    const isFirst = !this.hasStarted;
    this.hasStarted = true;
    if (isFirst && this.goSecondOrder(this.costs.atStart(point), point, direction)) return;
    this.isNewtonStep = this.newtonStepsLeft-- > 0 && this.findNewtonStep(point, direction);
    if (this.isNewtonStep) return;
    this.newtonStepsLeft = 0;
    this.quasiNewton.restart(point, direction);
  }

  advance(step: Step): number | null {
    const { to, direction } = step;
    if (this.trustRegion && this.costs.paysAfter(to)) return this.trustRegion.advance(step);
    if (this.trustRegion || this.isNewtonStep) {
      this.trustRegion = undefined;
      this.restart(to, direction);
      return null;
    }
    const source = this.roughness.looksRough ? undefined : this.costs.afterQuasiNewtonStep(to);
    return this.goSecondOrder(source, to, direction) ? null : this.quasiNewton.advance(step);
  }

  private goSecondOrder(source: CurvatureSource | undefined, point: Point, direction: Direction): boolean {
    if (!source) return false;
    this.trustRegion = new TrustRegion(source, true, this.context.evaluator.box);
    this.trustRegion.restart(point, direction);
    this.stallWatch.reset();
    if (!this.trustRegion.hasStep) this.restart(point, direction);
    return true;
  }

  release(): void {
    this.quasiNewton.release?.();
  }

  isStalledAfter(step: Step): boolean {
    // Newton's method has arrived, and a stall is the way to have the stopping test look at once.
    if (this.isNewtonStep && !movesBeyond(step, step.alpha, ARRIVED)) return true;
    if (this.trustRegion) return this.stallWatch.isStalledAfter(step);
    this.roughness.see(step);
    const needsDense = this.canGoDense && this.roughness.isRough;
    return this.stallWatch.isStalledAfter(step) || needsDense || this.isHopeless;
  }

  recover(best: Point): boolean {
    const hasProgressed = this.noteStall(best);
    const hasLeapt = !this.roughness.isRough && leapAhead(this.context, best);
    if (this.canGoDense) {
      this.release();
      this.quasiNewton = new DenseBfgs(this.context.n);
    } else if (this.isHopeless || !(hasProgressed || hasLeapt)) {
      return false;
    }
    this.newtonStepsLeft = this.roughness.isRough ? 0 : NEWTON_STEPS;
    return ++this.recoveries <= MAX_RECOVERIES;
  }

  /** True when the run has got somewhere since it last stalled. */
  private noteStall({ x, f }: Point): boolean {
    const earlier = this.lastStall;
    this.lastStall = { x: x.slice(), f };
    if (earlier === undefined || earlier.f - f > CLEAR_FALL * Math.abs(f)) return true;
    return !this.context.judge.travel.isWithin(difference(x, earlier.x), x, NO_MOVE);
  }

  private get canGoDense(): boolean {
    return this.context.n <= MOST_DENSE && !(this.quasiNewton instanceof DenseBfgs);
  }

  /** L-BFGS only crawls among kinks, and nothing better is affordable. */
  private get isHopeless(): boolean {
    return this.context.n > MOST_DENSE && this.roughness.isFutile;
  }

  /** False when the measurements show no way down. */
  private findNewtonStep(point: Point, direction: Direction): boolean {
    const { step } = this.context.judge.quadraticAt(point);
    direction.vector.set(step);
    direction.slope = dot(point.g, step);
    direction.dd = dot(step, step);
    return direction.slope < 0 && direction.dd > 0 && direction.dd < Infinity;
  }
}
