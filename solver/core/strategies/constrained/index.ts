import type { Judgement } from "../../assess/judge";
import { ACCEPTABLE_ACCURACY, CONSTRAINT_ROUNDING, FULL_ACCURACY } from "../../assess/tolerances";
import { along, difference } from "../../linear/directions";
import { areEqual } from "../../linear/vectors";
import { unlessSpent } from "../../model/calls";
import { Point } from "../../model/point";
import { RunEnded, type Conflict, type Verdict } from "../../terms/verdict";
import { notFiniteStart, roundingLimit } from "../dead-ends";
import { snapToBounds } from "../snap";
import { MethodOfMultipliers } from "./multipliers";
import { polished, restore } from "./restore";
import { ConstrainedRun, isFeasible, leftOver, type Iterate, type ConstrainedProblem } from "./run";
import { Sqp } from "./sqp";

export type { Minimizer } from "./run";

/** The most variables, and the most numbers in the Jacobian, for which dense quadratic programs are cheap. */
const MOST_DENSE = { variables: 400, entries: 1e6 };
const MOST_RESTARTS = 10;
const MOST_ROUNDS = 60;
/** After so many rounds in a row that came no nearer to the constraints, they are tried without f. */
const MOST_SETBACKS = 3;
const NEWTON_STEPS = 5;
/** A move back to the constraints that is within this is not worth an evaluation. */
const LAST_DIGITS_ALONE = { relative: CONSTRAINT_ROUNDING, vanishing: FULL_ACCURACY.vanishing };

/** A point with the judge's verdict on it. */
interface Outcome {
  iterate: Iterate;
  verdict: Judgement;
}

/** Whether another way of moving could change the verdict. */
const isOpen = ({ verdict }: Outcome): boolean =>
  verdict.status === "stalled" ||
  verdict.assessment?.kind === "edge" ||
  (verdict.assessment?.kind === "slope" && verdict.status !== "converged");

/** What to do next, for a problem with constraints. */
class Strategy {
  private startValue = NaN;

  constructor(
    private readonly run: ConstrainedRun,
    private readonly choice: { isDefault: boolean; hasOwnTest: boolean },
  ) {}

  solve(start: Float64Array): Outcome {
    const { choice, run } = this;
    const { count } = run.setting.constraints;
    const first = this.at(start);
    if (!first.point.isFinite) return { iterate: first, verdict: notFiniteStart(first.point) };
    this.startValue = first.point.f;
    const isSmall = start.length <= MOST_DENSE.variables && start.length * count <= MOST_DENSE.entries;
    if (!choice.isDefault || choice.hasOwnTest || !isSmall) return this.byMultipliers(first);
    const outcome = this.bySqp(first);
    if (!isOpen(outcome) || run.setting.constraints.rows.some(({ isHard }) => isHard)) return outcome;
    // Kinks and poor slopes defeat a quadratic model, and the default method has ways round them.
    const second = this.byMultipliers(isFeasible(outcome.iterate) ? outcome.iterate : first);
    const isBetter =
      !isFeasible(outcome.iterate) ||
      (isFeasible(second.iterate) && second.iterate.point.f <= outcome.iterate.point.f);
    return second.verdict.status === "converged" || isBetter ? second : outcome;
  }

  /** A run that has used up its limit may still be told what held it up. */
  afterLimit(stop: Verdict): Judgement {
    const { best } = this.run;
    if (stop.status !== "limit" || stop.reason === "max-calls" || !best || !isFeasible(best)) return stop;
    return (
      unlessSpent(() =>
        this.run.judgeOf(best, this.startValue).conclude(best.point, stop, this.choice.hasOwnTest),
      ) ?? stop
    );
  }

  private at(x: Float64Array): Iterate {
    return this.run.adopt(this.run.evaluate(x));
  }

  private moved(from: Iterate, x: Float64Array): Iterate {
    if (areEqual(x, from.point.x)) return from;
    const to = this.at(x);
    this.run.reportMove(from, to);
    return to;
  }

  private judged(iterate: Iterate, stop: Verdict = roundingLimit): Outcome {
    const judge = this.run.judgeOf(iterate, this.startValue);
    const { hasOwnTest } = this.choice;
    const done = !hasOwnTest && judge.review(iterate.point, FULL_ACCURACY, true);
    return {
      iterate,
      verdict: done && done.status === "converged" ? done : judge.conclude(iterate.point, stop, hasOwnTest),
    };
  }

  /** A feasible point to go on from, or the end of the run. */
  private restored(from: Iterate): Iterate | Outcome {
    const { x, conflict } = restore(this.run.setting, from.point.x, from.point.g);
    const iterate = this.moved(from, x);
    return conflict ? this.infeasible(iterate, conflict) : iterate;
  }

  private infeasible(iterate: Iterate, conflict: Conflict): Outcome {
    const message = "No point was found that meets the constraints.";
    return { iterate, verdict: { status: "infeasible", reason: "infeasible", message, conflict } };
  }

  private bySqp(first: Iterate): Outcome {
    let outcome: Outcome | undefined;
    let from = first;
    for (let count = 0; count < MOST_RESTARTS && from.point.isFinite; count++) {
      const sqp = new Sqp(this.run, from);
      sqp.advance();
      const end = this.onConstraints(sqp.iterate, sqp.tight);
      if (!isFeasible(end)) {
        const next = this.restored(end);
        if ("verdict" in next) return next;
        from = next;
        continue;
      }
      const hasGained = !outcome || end.point.f < outcome.iterate.point.f;
      const latest = this.refined(this.judged(end));
      if (!isOpen(latest)) return latest;
      if (!hasGained) break;
      outcome = latest;
      const { assessment } = latest.verdict;
      const lower = assessment && "lower" in assessment ? assessment.lower : undefined;
      from = lower ? this.moved(latest.iterate, lower.x) : latest.iterate;
    }
    return outcome ?? this.judged(from.point.isFinite ? from : first);
  }

  private onConstraints(iterate: Iterate, tight: number[]): Iterate {
    const { setting } = this.run;
    const x = polished(setting, iterate.point.x, tight);
    const isThere =
      setting.judge.travel.isWithin(difference(x, iterate.point.x), x, LAST_DIGITS_ALONE) &&
      isFeasible(iterate);
    const moved = isThere ? iterate : this.moved(iterate, x);
    return moved.point.isFinite && (isFeasible(moved) || !isFeasible(iterate)) ? moved : iterate;
  }

  /** A few of the judge's own Newton steps along the constraints, which differences of values can still aim. */
  private refined(outcome: Outcome): Outcome {
    const { setting } = this.run;
    for (let count = 0; this.choice.isDefault && count < NEWTON_STEPS; count++) {
      const { assessment, status } = outcome.verdict;
      const { point } = outcome.iterate;
      if (status === "converged" || (assessment?.kind !== "slope" && assessment?.kind !== "noise")) break;
      const x = polished(
        setting,
        setting.constraints.box.nearest(along(point.x, assessment.step, 1)),
        assessment.activity?.rows,
      );
      const next = this.at(x);
      const rounding = FULL_ACCURACY.vanishing * (Math.abs(point.f) + Math.abs(this.startValue - point.f));
      if (!next.point.isFinite || !isFeasible(next) || next.point.f > point.f + rounding) break;
      outcome = this.judged(next);
    }
    return outcome;
  }

  private byMultipliers(first: Iterate): Outcome {
    const { choice, run } = this;
    const method = new MethodOfMultipliers(run, first);
    let outcome: Outcome | undefined;
    let [from, isRestored, denials] = [first.point.x, false, 0];
    for (let count = 0; count < MOST_ROUNDS && denials < MOST_SETBACKS; count++) {
      const { x, verdict, distance, tight, setbacks } = method.round(from);
      from = x;
      const isStuck = setbacks >= MOST_SETBACKS;
      if (verdict.status === "cancelled" && !isStuck) continue;
      if (distance > (choice.hasOwnTest ? FULL_ACCURACY : ACCEPTABLE_ACCURACY).relative && !isStuck) continue;
      const iterate = this.at(polished(run.setting, x, tight));
      if (isFeasible(iterate) && iterate.point.isFinite) {
        const stop =
          verdict.status === "converged"
            ? { ...verdict, status: "stalled" as const, assessment: undefined }
            : undefined;
        outcome = this.refined(this.judged(iterate, choice.hasOwnTest ? stop : undefined));
        if (!isOpen(outcome)) return outcome;
        if (verdict.status === "unbounded" && distance < Infinity)
          return { iterate, verdict: { ...verdict, assessment: undefined } };
        if (isStuck || distance <= FULL_ACCURACY.relative) denials++;
        const { assessment } = outcome.verdict;
        if (choice.isDefault && assessment?.kind === "hidden-fall") from = assessment.lower.x;
      } else if (isStuck && !isRestored) {
        const next = this.restored(iterate);
        if ("verdict" in next) return next;
        [from, isRestored] = [next.point.x, true];
      }
    }
    return outcome ?? this.judged(run.best ?? first);
  }
}

/** Minimizes subject to constraints. Its gradient is what the active bounds and constraints leave of f's. */
export function minimizeConstrained(
  setting: ConstrainedProblem,
  start: Float64Array,
  choice: { isDefault: boolean; hasOwnTest: boolean },
): { verdict: Judgement; point: Point; iterations: number } {
  const run = new ConstrainedRun(setting);
  const strategy = new Strategy(run, choice);
  let iterate: Iterate | undefined;
  let verdict: Judgement;
  try {
    ({ iterate, verdict } = strategy.solve(start));
    if (verdict.assessment?.kind === "minimum") {
      const snapped = snapToBounds(iterate.point, setting.evaluator, setting.judge);
      const there = snapped === iterate.point ? iterate : run.adopt(snapped);
      if (isFeasible(there)) iterate = there;
    }
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    const { status, reason, message, thrown } = error.verdict;
    [iterate, verdict] = [
      run.best,
      strategy.afterLimit({ status, reason, message, ...(thrown && { thrown }) }),
    ];
  }
  const point = new Point(start.length);
  point.x.set(iterate?.point.x ?? start);
  point.f = iterate?.point.f ?? NaN;
  if (iterate?.point.isFinite) {
    const { gradient, norm } = leftOver(iterate, verdict.assessment?.activity?.multipliers);
    [point.g, point.gradientNorm] = [gradient, norm];
  }
  return { verdict, point, iterations: run.iterations };
}
