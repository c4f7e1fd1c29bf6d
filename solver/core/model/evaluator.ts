import { measureGradient, Point } from "./point";
import type { EvaluationCounts } from "../terms/records";
import type { SolveHooks } from "../terms/run";
import { Probe } from "./probe";
import type { Model } from "./problem";
import type { Box } from "./region/box";
import { addScaled } from "../linear/vectors";
import { limitReached, RunEnded } from "../terms/verdict";

/** Holds on to a point that someone else owns, and takes its arrays only when they are about to be overwritten. */
class Keeper {
  point: Point | null = null;
  /** Made when it is first needed: most methods never ask for a value alone. */
  store: Point | null = null;

  get f(): number {
    return this.point === null ? Infinity : this.point.f;
  }

  rescue(point: Point | null): void {
    if (point === null || point !== this.point) return;
    this.store ??= new Point(point.x.length);
    this.store.takeFrom(point);
    this.point = this.store;
  }
}

/** A method's way to the problem: it counts the evaluations, enforces the limit and keeps the best point seen. */
export class Evaluator {
  readonly counts: EvaluationCounts = { f: 0, g: 0 };
  /** The lowest point with a finite gradient. */
  private readonly complete = new Keeper();
  /** A still lower point whose gradient was not asked for. */
  private readonly valueOnly = new Keeper();

  constructor(
    private readonly problem: Model,
    private readonly limit: number,
    private readonly hooks: SolveHooks = {},
  ) {}

  /** A way to evaluate off the run's path, whose sweeps count towards this run. */
  newProbe(): Probe {
    return new Probe(this.problem, () => this.poll(), this.counts);
  }

  get box(): Box | undefined {
    return this.problem.box;
  }

  /** Whether the limit allows any kind of evaluation. */
  get hasRoom(): boolean {
    return this.counts.f + 2 <= this.limit;
  }

  /** The lowest finite value seen. */
  get lowestValue(): number {
    return Math.min(this.complete.f, this.valueOnly.f);
  }

  /** Must come before any write to a point that has been evaluated, since it may be the best one. */
  release(point: Point): void {
    this.complete.rescue(point);
    if (point !== this.valueOnly.point) return;
    this.complete.rescue(this.valueOnly.store);
    this.valueOnly.rescue(point);
  }

  /** Moves a point to x + αd, or to the nearest point of the box. True if a bound cut the move short. */
  place(point: Point, x: Float64Array, alpha: number, d: Float64Array): boolean {
    this.release(point);
    addScaled(point.x, x, alpha, d);
    return this.problem.box?.project(point.x) ?? false;
  }

  /** Sets `point.f`. */
  value(point: Point): void {
    this.admit(2);
    this.call(point, false);
    if (Number.isFinite(point.f) && point.f < this.lowestValue) this.valueOnly.point = point;
  }

  /** Sets the value, the gradient and, through `measure`, its norms. */
  valueAndGradient(point: Point, measure: (point: Point) => void = measureGradient): void {
    const owesGradient = this.valueOnly.point !== null && this.valueOnly.point !== point;
    this.admit(owesGradient ? 2 : 1);
    this.evaluateFully(point, measure);
  }

  /** The best point seen, or null when none was finite. May spend the evaluation that `admit` holds back. */
  best(): Point | null {
    const pending = this.valueOnly.point;
    if (pending !== null) this.evaluateFully(pending, measureGradient);
    return this.complete.point;
  }

  private evaluateFully(point: Point, measure: (point: Point) => void): void {
    if (this.valueOnly.point === point) this.valueOnly.point = null;
    this.call(point, true);
    measure(point);
    if (!point.isFinite || point.f > this.complete.f) return;
    const rival = this.complete.point;
    if (rival !== null && point.overflowsAfter(rival)) return;
    // Near a minimum many points share one value, and the gradient tells them apart.
    if (rival === null || point.f < rival.f || point.gradientNorm < rival.gradientNorm) {
      this.complete.point = point;
    }
    if (point.f <= this.valueOnly.f) this.valueOnly.point = null;
  }

  /** Ends the run if it has been cancelled. */
  poll(): void {
    if (this.hooks.shouldStop?.()) {
      throw new RunEnded({ status: "cancelled", reason: "cancelled", message: "The run was cancelled." });
    }
  }

  /** A call needs room for two when it may leave the best point without its gradient. */
  private admit(room: number): void {
    this.poll();
    if (this.counts.f + room > this.limit)
      throw new RunEnded(limitReached("max-evaluations", { maxEvaluations: this.limit }));
  }

  private call(point: Point, withGradient: boolean): void {
    this.counts.f++;
    if (withGradient) this.counts.g++;
    try {
      point.f = withGradient ? this.problem.valueAndGradient(point.x, point.g) : this.problem.value(point.x);
      this.problem.calls?.throwIfSpent();
    } catch (error) {
      this.problem.calls?.throwIfSpent();
      const thrown = { error, x: point.x.slice() };
      throw new RunEnded({ status: "failed", reason: "threw", message: describeThrow(error), thrown });
    }
    if (withGradient)
      this.problem.box?.absorb(point.x, point.g, (point.pressure ??= new Float64Array(point.x.length)));
    this.hooks.onEvaluation?.(point.x, point.f, withGradient ? point.g : undefined);
  }
}

function describeThrow(error: unknown): string {
  // Reading a thrown value runs foreign code (getters, toString), which may throw in its turn.
  try {
    return `The function threw: ${String((error as Error | null)?.message ?? error)}`;
  } catch {
    return "The function threw.";
  }
}
