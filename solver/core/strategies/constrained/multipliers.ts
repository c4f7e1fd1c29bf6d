import type { Judgement } from "../../assess/judge";
import { indicesWhere, product } from "../../linear/directions";
import { maxNorm } from "../../linear/vectors";
import { Point } from "../../model/point";
import { Penalty } from "../../model/region/augmented";
import type { SolveHooks } from "../../terms/run";
import { limitReached, RunEnded } from "../../terms/verdict";
import { polished, rowScales } from "./restore";
import { worstViolation, type ConstrainedRun, type Iterate } from "./run";

/** The first penalty for a violation of one typical size, as a multiple of what f changes by over it. */
const FIRST_WEIGHT = 10;
/** A round that leaves more than this share of the violation raises the weights by the factor below. */
const FAIR_PROGRESS = 0.1;
const GROWTH = 10;
/** While the violation is above this many typical sizes, a round ends once its gradient has shrunk as much. */
const ROUGH = 1e-4;

/** How one round ended. */
export interface Round {
  x: Float64Array;
  verdict: Judgement;
  /** How far the rows are from where their multipliers say they should be, in typical sizes. */
  distance: number;
  /** The rows that have a multiplier. */
  tight: number[];
  /** The rounds in a row that have not brought that distance down. */
  setbacks: number;
}

/**
 * The method of multipliers (Hestenes, Powell and Rockafellar). Each round minimizes the augmented Lagrangian within
 * the bounds, by the run's own method, so this is how a method that knows nothing of constraints takes them.
 */
export class MethodOfMultipliers {
  private multipliers: Float64Array;
  private readonly scales: Float64Array;
  private weight: number;
  private distance = Infinity;
  private setbacks = 0;

  constructor(
    private readonly run: ConstrainedRun,
    { linear, point, sizes }: Iterate,
  ) {
    this.scales = rowScales(linear, sizes);
    this.multipliers = new Float64Array(this.scales.length);
    this.weight = FIRST_WEIGHT * (maxNorm(product(point.g, sizes)) || Math.abs(point.f) || 1);
  }

  round(from: Float64Array): Round {
    const { constraints } = this.run.setting;
    const weights = this.scales.map((scale) => this.weight / scale / scale);
    const penalty = new Penalty(constraints, this.multipliers, weights);
    const { x, ...verdict } = this.descend(penalty, from, this.distance > ROUGH);
    const next = penalty.slopes(constraints.values(x));
    const distance = maxNorm(
      next.map((slope, row) => (slope - this.multipliers[row]) / weights[row] / this.scales[row]),
    );
    const tight = indicesWhere(next.length, (row) => next[row] !== 0);
    // Off the constraints, f may fall faster than a light penalty rises.
    const hasEscaped = verdict.status === "unbounded" && !(distance < ROUGH);
    const isFair = !hasEscaped && distance <= FAIR_PROGRESS * this.distance;
    this.setbacks = !hasEscaped && distance <= this.distance / 2 ? 0 : this.setbacks + 1;
    if (!isFair) this.weight *= GROWTH;
    if (hasEscaped) return { x: from, verdict, distance: Infinity, tight, setbacks: this.setbacks };
    [this.multipliers, this.distance] = [next, distance];
    return { x, verdict, distance, tight, setbacks: this.setbacks };
  }

  private descend(penalty: Penalty, from: Float64Array, isRough: boolean): Judgement & { x: Float64Array } {
    const { run } = this;
    const { byOwnMethod, constraints, evaluator, hooks, limits, model } = run.setting;
    const { counts } = evaluator;
    const merit = penalty.addedTo(model);
    let firstNorm: number | undefined;
    let isFarEnough = false;
    const own: SolveHooks = {
      shouldStop: () => isFarEnough || hooks.shouldStop?.() === true,
      onEvaluation: (x, phi, gradient) =>
        hooks.onEvaluation?.(x, phi - penalty.of(constraints.values(x)), gradient),
      onIteration: (record, line) => {
        const values = constraints.values(line.x);
        const added = penalty.of(values);
        const isNewRound = record.k === 0 && run.iterations > 0;
        firstNorm ??= record.gradientNorm;
        isFarEnough = isRough && record.gradientNorm < ROUGH * firstNorm;
        run.report(
          {
            ...record,
            ...(isNewRound && { restart: true, restartReason: "multipliers" }),
            k: run.iterations++,
            f: record.f - added,
            penalty: added,
            violation: worstViolation(constraints, values),
            evaluations: { f: counts.f + record.evaluations.f, g: counts.g + record.evaluations.g },
          },
          { ...line, merit },
        );
      },
    };
    // Two evaluations are kept back for the point that the round ends at.
    const maxEvaluations = Math.max(1, limits.maxEvaluations - counts.f - 2);
    const end = byOwnMethod(
      merit,
      from,
      { maxEvaluations, maxIterations: limits.maxIterations - run.iterations },
      own,
    );
    counts.f += end.evaluations.f;
    counts.g += end.evaluations.g;
    if (end.evaluations.h) counts.h = (counts.h ?? 0) + end.evaluations.h;
    if (end.thrown || end.reason === "max-calls") throw new RunEnded(end);
    if (hooks.shouldStop?.() && Number.isFinite(end.f)) {
      // No more evaluations are allowed, and a point that all but meets the constraints is worth more than the start.
      const point = new Point(from.length);
      point.x.set(end.x);
      point.f = end.f - penalty.of(constraints.values(end.x));
      run.best = run.adopt(point);
    }
    evaluator.poll();
    if (end.status !== "limit") return end;
    if (evaluator.hasRoom) run.adopt(run.evaluate(polished(run.setting, end.x)));
    throw new RunEnded({
      ...limitReached(end.reason === "max-iterations" ? end.reason : "max-evaluations", limits),
      reason: end.reason,
    });
  }
}
