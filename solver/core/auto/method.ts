import { Extent } from "../convergence/extent";
import { Surveyor } from "../convergence/surveyor";
import { isWithin, type Tolerance } from "../convergence/tolerances";
import type { Direction, DirectionRule, FirstStepRule, LineSearch, Method, RunContext, Step } from "../parts";
import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import { DenseBfgs } from "./dense-bfgs";
import { RoughnessWatch } from "./roughness-watch";
import { StallWatch } from "./stall-watch";

/** The most variables for which a full matrix is cheap. */
const MOST_DENSE = 300;
const MAX_RECOVERIES = 30;
/** The Newton steps that follow a stall. */
const NEWTON_STEPS = 5;
/** A recovery that moves the variables by no more than this has found nothing new. */
const NO_MOVE: Tolerance = { span: 1e-6, range: 1e-12, reach: 0, size: 1e-13 };

/** What the method keeps of the way that it has come. */
interface Journey {
  extent: Extent;
  startValue: number;
  surveyor?: Surveyor;
  lastStall?: Float64Array;
}

/**
 * Scaled L-BFGS for as long as that gets somewhere. After a stall come a few Newton steps from measured
 * curvature, and then full BFGS where the size allows, which also copes with kinks.
 */
export class AutoMethod implements Method, DirectionRule {
  readonly rule = this;
  readonly searchName = "tolerant-wolfe";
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
    this.journey ??= { extent: new Extent(point.x), startValue: point.f };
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

  isStalledAfter(step: Step): boolean {
    const { roughness } = this;
    roughness.see(step);
    const isCrawling = this.canGoDense
      ? roughness.isRough
      : this.context.n > MOST_DENSE && roughness.isFutile;
    return this.stallWatch.isStalledAfter(step) || isCrawling;
  }

  recover({ x }: Point): boolean {
    const { canGoDense, roughness } = this;
    if (!canGoDense && (roughness.isFutile || !this.hasMovedSinceStall(x))) return false;
    if (canGoDense) this.quasiNewton = new DenseBfgs(x.length);
    (this.journey.lastStall ??= new Float64Array(x.length)).set(x);
    this.newtonStepsLeft = roughness.isRough ? 0 : NEWTON_STEPS;
    return ++this.recoveries <= MAX_RECOVERIES;
  }

  private get canGoDense(): boolean {
    return this.context.n <= MOST_DENSE && !(this.quasiNewton instanceof DenseBfgs);
  }

  private hasMovedSinceStall(x: Float64Array): boolean {
    const { extent, lastStall } = this.journey;
    if (lastStall === undefined) return true;
    extent.include(x);
    const move = lastStall;
    addScaled(move, x, -1, lastStall);
    return !isWithin(move, x, extent, NO_MOVE);
  }

  /** False when the measurements show no way down. */
  private findNewtonStep(point: Point, direction: Direction): boolean {
    const { journey } = this;
    journey.extent.include(point.x);
    journey.surveyor ??= new Surveyor(this.context, journey.extent, journey.startValue);
    const { step, isRough } = journey.surveyor.survey(point, "thorough");
    direction.vector.set(step);
    direction.slope = dot(point.g, step);
    direction.dd = dot(step, step);
    return !isRough && direction.slope < 0 && direction.dd > 0 && direction.dd < Infinity;
  }
}
