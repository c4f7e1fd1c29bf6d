import type { Judgement } from "../assess/judge";
import { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";
import type { Model } from "../model/problem";
import type { EvaluationCounts, IterationRecord, RestartReason } from "../terms/records";
import type { SolveHooks } from "../terms/run";
import { RunEnded, type Verdict } from "../terms/verdict";
import { recordOfMove, type Move, type Valued } from "../steps/direct/move";
import { difference } from "../linear/directions";
import { violationAt } from "../model/region/violation";
import type { Search } from "./descent";
import type { WallReport } from "./walls";

/** Where one leg of a run ended, and why. */
export interface Ending extends Judgement, WallReport {
  x: Float64Array;
  f: number;
  gradient: Float64Array;
  gradientNorm: number;
  /** Absent when no search began. */
  lastSearch?: Search;
}

export interface Limits {
  maxEvaluations: number;
  maxIterations: number;
}

/** One descent by the run's method, judged at its end. */
export type Descend = (
  model: Model,
  start: Float64Array,
  limits: Limits,
  hooks: SolveHooks,
) => Ending & { iterations: number; evaluations: EvaluationCounts };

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
  iterations = 0;
  private readonly spent: EvaluationCounts = { f: 0, g: 0 };
  private current?: Evaluator;
  private pendingReason?: RestartReason;
  /** The lowest point of the legs that are no descents. */
  private lowestSeen?: Valued;

  constructor(
    readonly model: Model,
    private readonly descendFrom: Descend,
    private readonly limits: Limits,
    private readonly hooks: SolveHooks,
  ) {}

  get evaluations(): EvaluationCounts {
    return sum(this.spent, this.current?.counts);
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
    if (this.evaluations.f + 2 > maxEvaluations) throw new RunEnded(this.limitOf("max-evaluations"));
    if (this.iterations >= maxIterations) throw new RunEnded(this.limitOf("max-iterations"));
  }

  /** Does some work, and returns the verdict that broke it off, if any did. */
  untilEnded(work: () => void): Verdict | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (error instanceof RunEnded) return this.restated(error.verdict);
      throw error;
    }
  }

  /** The ending of a run that was broken off: at the last ending, or at a lower point that was seen since. */
  cutShort(stop: Verdict, last: Ending): Ending {
    const seen = this.lowestSeen;
    const ending = { ...last, ...stop, assessment: undefined };
    if (!seen || !(seen.f < last.f || !this.isFeasible(last))) return ending;
    return { ...ending, x: seen.x, f: seen.f, gradient: seen.x.map(() => NaN), gradientNorm: NaN };
  }

  /** Only the judge knows how closely a constraint can be met, so a point that it has not seen must meet it exactly. */
  isFeasible({ assessment, x }: Ending): boolean {
    return assessment ? assessment.kind !== "infeasible" : violationAt(this.model, x) === 0;
  }

  /** The verdict as the whole run would give it, since a leg knows only the share of a limit that was left to it. */
  private restated<Kind extends Verdict>(verdict: Kind): Kind {
    const { reason } = verdict;
    const isLimit =
      verdict.status === "limit" && (reason === "max-evaluations" || reason === "max-iterations");
    return isLimit ? { ...verdict, message: this.limitOf(reason).message } : verdict;
  }

  descend(start: Float64Array, { reason, maxEvaluations = Infinity, isOver }: LegOptions = {}): Ending {
    this.settle();
    const { hooks, spent, limits } = this;
    const before = this.iterations;
    let hasEnded = false;
    let last: IterationRecord | undefined;
    const { iterations, evaluations, ...ending } = this.descendFrom(
      this.model,
      start,
      {
        maxEvaluations: Math.min(maxEvaluations, limits.maxEvaluations - spent.f),
        maxIterations: limits.maxIterations - before,
      },
      {
        ...hooks,
        shouldStop: () => hooks.shouldStop?.() || hasEnded,
        onIteration: (own, line) => {
          last = reason ? this.renumbered(own, before, own.k === 0 ? reason : undefined) : own;
          hooks.onIteration?.(last, line);
          hasEnded ||= isOver?.(own, line.x) === true;
        },
      },
    );
    this.iterations += iterations;
    Object.assign(spent, sum(spent, evaluations));
    const lastSearch = ending.lastSearch && last && { ...ending.lastSearch, record: last };
    return this.restated({ ...ending, lastSearch });
  }

  /** A descent on a stand-in for f. It is no leg, since it makes no calls of the user's function. */
  descendAside(model: Model, start: Float64Array, maxEvaluations: number): Ending {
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
    return (this.current = new Evaluator(this.model, this.limits.maxEvaluations - this.spent.f, this.hooks));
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
    if (this.iterations >= this.limits.maxIterations) throw new RunEnded(this.limitOf("max-iterations"));
    const restart = this.pendingReason && { restart: true, restartReason: this.pendingReason };
    const record = { ...recordOfMove(move, this.iterations++, this.evaluations), ...restart };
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
    Object.assign(this.spent, this.evaluations);
    this.current = undefined;
  }

  private renumbered(record: IterationRecord, before: number, reason?: RestartReason): IterationRecord {
    const { f, g } = sum(this.spent, record.evaluations);
    const restart = reason && { restart: true, restartReason: reason };
    return { ...record, k: before + record.k, evaluations: { f, g }, ...restart };
  }

  private limitOf(reason: "max-evaluations" | "max-iterations"): Verdict {
    const { maxEvaluations, maxIterations } = this.limits;
    const limit =
      reason === "max-evaluations" ? `${maxEvaluations} evaluations` : `${maxIterations} iterations`;
    return { status: "limit", reason, message: `The run reached its limit of ${limit}.` };
  }
}

function sum(a: EvaluationCounts, b?: EvaluationCounts): EvaluationCounts {
  const h = (a.h ?? 0) + (b?.h ?? 0);
  return { f: a.f + (b?.f ?? 0), g: a.g + (b?.g ?? 0), ...(h > 0 && { h }) };
}

export function endingAt({ x, f, g, gradientNorm }: Point, verdict: Judgement): Ending {
  return { ...verdict, x, f, gradient: g, gradientNorm };
}
