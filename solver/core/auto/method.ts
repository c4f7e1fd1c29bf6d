import type { Direction, DirectionRule, FirstStepRule, LineSearch, Method, RunContext, Step } from "../parts";
import type { Point } from "../point";
import { dot } from "../vectors";
import { DenseBfgs } from "./dense-bfgs";
import { Journey } from "./journey";
import { movesBeyond } from "./moves";
import { RoughnessWatch } from "./roughness-watch";
import { StallWatch } from "./stall-watch";

/** The most variables for which a full matrix is cheap. */
const MOST_DENSE = 300;
const MAX_RECOVERIES = 15;
/** The Newton steps that follow a stall. */
const NEWTON_STEPS = 5;
/** One that changes no variable by more than this share is the last that is needed. */
const ARRIVED = 1e-8;

/**
 * Scaled L-BFGS for as long as that gets somewhere. After a stall come a few Newton steps from measured
 * curvature, and then full BFGS where the size allows, which also copes with kinks.
 */
export class AutoMethod implements Method, DirectionRule {
  readonly rule = this;
  readonly searchName = "tolerant-wolfe";
  readonly isScaleFree = true;
  private readonly stallWatch = new StallWatch();
  private readonly roughness = new RoughnessWatch();
  private journey!: Journey;
  private recoveries = 0;
  private newtonStepsLeft = 0;
  private isNewtonStep = false;

  constructor(
    private quasiNewton: DirectionRule,
    readonly search: LineSearch,
    readonly firstStep: FirstStepRule,
    private readonly context: RunContext,
  ) {}

  get ruleName(): string {
    if (this.isNewtonStep) return "newton";
    return this.quasiNewton instanceof DenseBfgs ? "bfgs" : "scaled-lbfgs";
  }

  restart(point: Point, direction: Direction): void {
    this.journey ??= new Journey(this.context, point);
    this.stallWatch.reset();
    this.isNewtonStep = this.newtonStepsLeft-- > 0 && this.findNewtonStep(point, direction);
    if (this.isNewtonStep) return;
    this.newtonStepsLeft = 0;
    this.quasiNewton.restart(point, direction);
  }

  advance(step: Step): number | null {
    if (!this.isNewtonStep) return this.quasiNewton.advance(step);
    this.restart(step.to, step.direction);
    return null;
  }

  release(): void {
    this.quasiNewton.release?.();
  }

  isStalledAfter(step: Step): boolean {
    // Newton's method has arrived, and a stall is the way to have the stopping test look at once.
    if (this.isNewtonStep && !movesBeyond(step, step.alpha, ARRIVED)) return true;
    this.roughness.see(step);
    const needsDense = this.canGoDense && this.roughness.isRough;
    return this.stallWatch.isStalledAfter(step) || needsDense || this.isHopeless;
  }

  recover(best: Point): boolean {
    const hasProgressed = this.journey.noteStall(best);
    if (this.canGoDense) {
      this.release();
      this.quasiNewton = new DenseBfgs(this.context.n);
    } else if (this.isHopeless || !hasProgressed) {
      return false;
    }
    this.newtonStepsLeft = this.roughness.isRough ? 0 : NEWTON_STEPS;
    return ++this.recoveries <= MAX_RECOVERIES;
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
    const { step, isRough } = this.journey.survey(point);
    direction.vector.set(step);
    direction.slope = dot(point.g, step);
    direction.dd = dot(step, step);
    return !isRough && direction.slope < 0 && direction.dd > 0 && direction.dd < Infinity;
  }
}
