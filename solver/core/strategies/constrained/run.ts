import type { Judge, Judgement } from "../../assess/judge";
import { activityAt } from "../../assess/region/activity";
import { Feasibility } from "../../assess/region/feasibility";
import { difference, typicalSizes } from "../../linear/directions";
import { dot, maxNorm } from "../../linear/vectors";
import type { Evaluator } from "../../model/evaluator";
import { Point } from "../../model/point";
import type { Model } from "../../model/problem";
import type { Constraints, Linearization } from "../../model/region/constraints";
import type { EvaluationCounts, IterationRecord, TrialRecord } from "../../terms/records";
import type { SearchLine, SolveHooks } from "../../terms/run";
import { limitReached, RunEnded } from "../../terms/verdict";

/** One descent within bounds alone, by the run's own method or by the default one. */
export type Minimizer = (
  model: Model,
  start: Float64Array,
  limits: { maxEvaluations: number; maxIterations: number },
  hooks: SolveHooks,
) => Judgement & { x: Float64Array; f: number; iterations: number; evaluations: EvaluationCounts };

/** A point with all that is known of it to first order. */
export interface Iterate {
  point: Point;
  /** The whole gradient. */
  gradient: Float64Array;
  linear: Linearization;
  feasibility: Feasibility;
  sizes: Float64Array;
}

export interface ConstrainedProblem {
  model: Model;
  constraints: Constraints;
  evaluator: Evaluator;
  judge: Judge;
  limits: { maxEvaluations: number; maxIterations: number };
  hooks: SolveHooks;
  byOwnMethod: Minimizer;
  byDefaultMethod: Minimizer;
}

/** What the parts of a constrained run share. */
export class ConstrainedRun {
  iterations = 0;
  /** The lowest feasible iterate, or else the latest. */
  best?: Iterate;

  constructor(readonly setting: ConstrainedProblem) {}

  evaluate(x: Float64Array): Point {
    const point = new Point(x.length);
    point.x.set(x);
    this.setting.evaluator.valueAndGradient(point);
    // The evaluator keeps the lowest point, and may trade its arrays.
    const own = new Point(x.length);
    own.copyFrom(point);
    return own;
  }

  /** Makes a point the current one. */
  adopt(point: Point): Iterate {
    const { constraints, judge } = this.setting;
    judge.travel.include(point.x);
    const linear = constraints.at(point.x);
    const sizes = typicalSizes(point.x, judge.travel.start);
    const iterate = {
      point,
      gradient: point.wholeGradient(),
      linear,
      feasibility: new Feasibility(linear, judge.travel),
      sizes,
    };
    const { best } = this;
    if (!best || !isFeasible(best) || (point.f <= best.point.f && isFeasible(iterate))) this.best = iterate;
    return iterate;
  }

  /** The number for the next iteration. Throws RunEnded when none is left. */
  nextIteration(): number {
    const { limits } = this.setting;
    if (this.iterations < limits.maxIterations) return this.iterations++;
    throw new RunEnded(limitReached("max-iterations", limits));
  }

  report(record: IterationRecord, line: SearchLine): void {
    this.setting.hooks.onIteration?.(record, line);
  }

  /** Records a move that no search chose as an iteration with one trial. */
  reportMove(from: Iterate, to: Iterate): void {
    const { constraints, evaluator } = this.setting;
    const { f, x } = from.point;
    const direction = difference(to.point.x, x);
    const slope = dot(from.point.g, direction);
    const trial: TrialRecord = {
      alpha: 1,
      phi: to.point.f,
      dphi: null,
      bracket: [0, Infinity],
      origin: "restoration",
      conditions: [],
      accepted: true,
    };
    const record: IterationRecord = {
      ...{ type: "iteration", k: this.nextIteration(), f, penalty: 0 },
      violation: worstViolation(constraints, from.linear.values),
      gradientNorm: from.point.gradientNorm,
      gradientNorm2: Math.sqrt(from.point.gg),
      // Such a move may well climb, and is no ascent by a rule.
      slope: NaN,
      searchSlope: slope,
      directionNorm: Math.sqrt(dot(direction, direction)),
      ...{ beta: null, step: 1, restart: false, restartReason: null, rule: "restoration", search: "none" },
      evaluations: { f: evaluator.counts.f, g: evaluator.counts.g },
      trials: [trial],
    };
    this.report(record, { x, direction });
  }

  /** A run that starts outside the constraints may have to climb, and then that is its measure of f. */
  judgeOf({ point }: Iterate, startValue: number): Judge {
    const { judge } = this.setting;
    judge.startValue = point.f + Math.abs(startValue - point.f);
    return judge;
  }
}

export const isFeasible = ({ feasibility }: Iterate): boolean => feasibility.broken.length === 0;

/** The largest violation, in the constraints' own units. */
export function worstViolation(constraints: Constraints, values: Float64Array): number {
  return values.reduce((worst, c, row) => Math.max(worst, constraints.violation(row, c)), 0);
}

/** What is left of the gradient once the active bounds and constraints have taken their share. */
export function leftOver(
  iterate: Iterate,
  multipliers?: Float64Array,
): { gradient: Float64Array; norm: number; norm2: number } {
  const { gradient, linear, feasibility, sizes } = iterate;
  const { box } = linear.constraints;
  const rest = gradient.slice();
  linear.addWeighted(
    rest,
    multipliers ?? activityAt({ box, x: linear.x, sizes, gradient, linear }, feasibility.touched).multipliers,
  );
  box.absorb(linear.x, rest, new Float64Array(rest.length));
  return { gradient: rest, norm: maxNorm(rest), norm2: Math.sqrt(dot(rest, rest)) };
}
