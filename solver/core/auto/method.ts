import { Extent } from "../convergence/extent";
import { Surveyor } from "../convergence/surveyor";
import { isWithin, type Tolerance } from "../convergence/tolerances";
import type { Direction, DirectionRule, FirstStepRule, LineSearch, Method, RunContext, Step } from "../parts";
import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import { StallWatch } from "./stall-watch";

const MAX_RECOVERIES = 30;
/** Newton steps in a row, before L-BFGS has another turn. */
const NEWTON_STEPS = 5;
/** A recovery that moves the variables by no more than this has found nothing new. */
const NO_MOVE: Tolerance = { span: 1e-6, range: 1e-12, reach: 0, size: 1e-13 };

/** Scaled L-BFGS, and Newton steps from measured curvature to get it going again when it stalls. */
export class AutoMethod implements Method, DirectionRule {
  readonly rule = this;
  readonly searchName = "tolerant-wolfe";
  ruleName = "scaled-lbfgs";
  private readonly stallWatch = new StallWatch();
  private extent: Extent | undefined;
  private surveyor: Surveyor | undefined;
  private startValue = NaN;
  private lastStall: Float64Array | undefined;
  private recoveries = 0;
  private newtonStepsLeft = 0;

  constructor(
    private readonly lbfgs: DirectionRule,
    readonly search: LineSearch,
    readonly firstStep: FirstStepRule,
    private readonly context: RunContext,
  ) {}

  restart(point: Point, direction: Direction): void {
    if (this.extent === undefined) {
      this.extent = new Extent(point.x);
      this.startValue = point.f;
    }
    this.stallWatch.reset();
    if (this.newtonStepsLeft > 0 && this.takeNewtonStep(point, direction, this.extent)) return;
    this.newtonStepsLeft = 0;
    this.ruleName = "scaled-lbfgs";
    this.lbfgs.restart(point, direction);
  }

  advance(step: Step): number | null {
    if (this.ruleName !== "newton") return this.lbfgs.advance(step);
    this.restart(step.to, step.direction);
    return null;
  }

  isStalledAfter(step: Step): boolean {
    return this.stallWatch.isStalledAfter(step);
  }

  recover({ x }: Point): boolean {
    if (this.extent === undefined || ++this.recoveries > MAX_RECOVERIES) return false;
    this.extent.include(x);
    if (this.lastStall !== undefined) {
      const move = this.lastStall;
      addScaled(move, x, -1, this.lastStall);
      if (isWithin(move, x, this.extent, NO_MOVE)) return false;
    }
    (this.lastStall ??= new Float64Array(x.length)).set(x);
    this.newtonStepsLeft = NEWTON_STEPS;
    return true;
  }

  /** False when the measurements show no way down. */
  private takeNewtonStep(point: Point, direction: Direction, extent: Extent): boolean {
    this.newtonStepsLeft--;
    extent.include(point.x);
    this.surveyor ??= new Surveyor(this.context, extent, this.startValue);
    const { step } = this.surveyor.survey(point, "thorough");
    direction.vector.set(step);
    direction.slope = dot(point.g, step);
    direction.dd = dot(step, step);
    this.ruleName = "newton";
    return direction.slope < 0 && direction.dd > 0 && direction.dd < Infinity;
  }
}
