import type { Judgement } from "../assess/judge";
import { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";
import type { Model } from "../model/problem";
import type { EvaluationCounts, IterationRecord, RestartReason } from "../terms/records";
import type { SolveHooks } from "../terms/run";
import { limitReached, RunEnded, type Limits, type Verdict } from "../terms/verdict";
import { recordOfMove, type Move, type Valued } from "../steps/direct/move";
import { difference } from "../linear/directions";
import { violationAt } from "../model/region/violation";
import type { Search } from "./descent";
import { Ledger } from "./ledger";
import type { WallReport } from "./walls";

/** Where one leg of a run ended, and why. */
export interface FinalIterate extends Judgement, WallReport {
  x: Float64Array;
  f: number;
  gradient: Float64Array;
  gradientNorm: number;
  /** Absent when no search began. */
  lastSearch?: Search;
}

/** One descent by the run's method, judged at its end. */
export type Descend = (
  model: Model,
  start: Float64Array,
  limits: Limits,
  hooks: SolveHooks,
) => FinalIterate & { iterations: number; evaluations: EvaluationCounts };

export interface LegOptions {
  /** Why it begins, for the trace. The first leg has no reason. */
  reason?: RestartReason;
  /** A limit of its own, which ends the leg and not the run. */
  maxEvaluations?: number;
  /** Sees each iteration. True ends the leg as cancelled, and not the run. */
  isOver?(record: IterationRecord, x: Float64Array): boolean;
}

/** Whether the run itself is at an end, whatever is left to try. */
export const isCutShort = ({ status }: Verdict): boolean => status === "limit" || status === "cancelled";

/** A run of several legs. They share its limits, its counts and one numbering of the iterations. */
export class Course {
  private readonly ledger: Ledger;
  private current?: Evaluator;
  private pendingReason?: RestartReason;
  /** The lowest point of the legs that are no descents. */
  private lowestSeen?: Valued;

  constructor(
    readonly model: Model,
    private readonly descendFrom: Descend,
    private readonly limits: Limits,
    private readonly hooks: SolveHooks,
  ) {
    this.ledger = new Ledger(limits);
  }

  get iterations(): number {
    return this.ledger.iterations;
  }

  get evaluations(): EvaluationCounts {
    return this.ledger.totalWith(this.current?.counts);
  }

  /** Throws RunEnded when the run was cancelled. */
  poll(): void {
    if (this.hooks.shouldStop?.())
      throw new RunEnded({ status: "cancelled", reason: "cancelled", message: "The run was cancelled." });
  }

  /** The same when it has reached a limit. */
  check(): void {
    const { maxEvaluations, maxIterations } = this.limits;
    this.model.calls?.throwIfSpent();
    this.poll();
    if (this.evaluations.f + 2 > maxEvaluations)
      throw new RunEnded(limitReached("max-evaluations", this.limits));
    if (this.iterations >= maxIterations) throw new RunEnded(limitReached("max-iterations", this.limits));
  }

  /** Does some work, and returns the verdict that broke it off, if any did. */
  untilEnded(work: () => void): Verdict | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (error instanceof RunEnded) return this.ledger.restated(error.verdict);
      throw error;
    }
  }

  /** The ending of a run that was broken off: at the last ending, or at a lower point that was seen since. */
  cutShort(stop: Verdict, last: FinalIterate): FinalIterate {
    const seen = this.lowestSeen;
    const ending = { ...last, ...stop, assessment: undefined };
    if (!seen || !(seen.f < last.f || !this.isFeasible(last))) return ending;
    return { ...ending, x: seen.x, f: seen.f, gradient: seen.x.map(() => NaN), gradientNorm: NaN };
  }

  /** Only the judge knows how closely a constraint can be met, so a point that it has not seen must meet it exactly. */
  isFeasible({ assessment, x }: FinalIterate): boolean {
    return assessment ? assessment.kind !== "infeasible" : violationAt(this.model, x) === 0;
  }

  descend(start: Float64Array, { reason, maxEvaluations = Infinity, isOver }: LegOptions = {}): FinalIterate {
    this.settle();
    const { hooks, ledger } = this;
    let hasEnded = false;
    let last: IterationRecord | undefined;
    const { iterations, evaluations, ...ending } = this.descendFrom(
      this.model,
      start,
      { ...ledger.left, maxEvaluations: Math.min(maxEvaluations, ledger.left.maxEvaluations) },
      {
        ...hooks,
        shouldStop: () => hooks.shouldStop?.() || hasEnded,
        onIteration: (own, line) => {
          last = reason ? ledger.renumbered(own, reason) : own;
          hooks.onIteration?.(last, line);
          hasEnded ||= isOver?.(own, line.x) === true;
        },
      },
    );
    ledger.charge(evaluations, iterations);
    const lastSearch = ending.lastSearch && last && { ...ending.lastSearch, record: last };
    return ledger.restated({ ...ending, lastSearch });
  }

  /** A descent on a stand-in for f. It is no leg, since it makes no calls of the user's function. */
  descendAside(model: Model, start: Float64Array, maxEvaluations: number): FinalIterate {
    return this.descendFrom(
      model,
      start,
      { maxEvaluations, maxIterations: maxEvaluations },
      { shouldStop: this.hooks.shouldStop },
    );
  }

  /** Begins a leg that is no descent. Its evaluator knows nothing of the points that earlier legs saw. */
  open(reason?: RestartReason): Evaluator {
    this.settle();
    this.pendingReason = reason;
    return (this.current = new Evaluator(this.model, this.ledger.left.maxEvaluations, this.hooks));
  }

  /** A point with its gradient, by the open leg. */
  pointAt(x: Float64Array): Point {
    const point = new Point(x.length);
    point.x.set(x);
    point.g.fill(NaN);
    this.evaluate(point, true);
    return point;
  }

  /** f by the open leg. */
  valueAt(x: Float64Array): number {
    const point = new Point(x.length);
    point.x.set(x);
    this.evaluate(point, false);
    return point.f;
  }

  /** Records a move of the open leg as an iteration with one trial. */
  report(move: Move): void {
    if (this.iterations >= this.limits.maxIterations)
      throw new RunEnded(limitReached("max-iterations", this.limits));
    const restart = this.pendingReason && { restart: true, restartReason: this.pendingReason };
    const record = { ...recordOfMove(move, this.ledger.iterations++, this.evaluations), ...restart };
    this.pendingReason = undefined;
    this.hooks.onIteration?.(record, { x: move.from.x, direction: difference(move.to.x, move.from.x) });
  }

  /** What the user's code throws away from a descent's own path only marks the edge of its domain. */
  private evaluate(point: Point, withGradient: boolean): void {
    const evaluator = this.current ?? this.open();
    try {
      if (withGradient) evaluator.valueAndGradient(point);
      else evaluator.value(point);
    } catch (error) {
      if (!(error instanceof RunEnded && error.verdict.reason === "threw")) throw error;
      point.f = NaN;
    }
    const isLowest = Number.isFinite(point.f) && point.f < (this.lowestSeen?.f ?? Infinity);
    if (isLowest && violationAt(this.model, point.x) === 0) this.lowestSeen = point;
  }

  private settle(): void {
    this.ledger.charge(this.current?.counts);
    this.current = undefined;
  }
}

export function finalIterateAt({ x, f, g, gradientNorm }: Point, verdict: Judgement): FinalIterate {
  return { ...verdict, x, f, gradient: g, gradientNorm };
}
