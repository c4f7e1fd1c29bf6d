import type { Assessment } from "./assess/assessment";
import { Judge, type Judgement } from "./assess/judge";
import { CallMeter, metered } from "./model/calls";
import { Evaluator } from "./model/evaluator";
import type { Point } from "./model/point";
import type { Model } from "./model/problem";
import type { SolverOptions } from "./options";
import { assemble, planRun } from "./plan";
import type { EvaluationCounts, MethodDescription } from "./terms/records";
import type { SolveHooks, StopReason } from "./terms/run";
import { Descent, type Search } from "./strategies/descent";
import { nelderMead, SimplexDescent } from "./strategies/simplex";
import { snapToBounds } from "./strategies/snap";
import { RunEnded, type Verdict } from "./terms/verdict";

export interface DescentResult extends Verdict {
  /** The answer, or else the best point seen, with its value and gradient. */
  x: Float64Array;
  f: number;
  gradient: Float64Array;
  gradientNorm: number;
  iterations: number;
  evaluations: EvaluationCounts;
  /** Every call of the user's function so far. */
  calls: number;
  method: MethodDescription;
  /** What the judge found at `x`. Absent when the run ended in a way that leaves nothing to judge. */
  assessment?: Assessment;
  /** Absent when no search began. */
  lastSearch?: Search;
}

/** After these the function can be evaluated no more, or its status is plain. */
const unjudged = new Set<StopReason>(["threw", "cancelled", "max-calls", "not-finite-start", "unbounded"]);

/** One descent from `start`, judged at its end. Whatever the function throws ends it with the reason "threw". */
export function descend(
  problem: Model,
  start: Float64Array,
  options: SolverOptions = {},
  hooks: SolveHooks = {},
): DescentResult {
  const { n } = problem;
  if (problem.box?.contains(start) === false) start = problem.box.nearest(start);
  const plan = planRun(options, n);
  const calls = problem.calls ?? new CallMeter(options.maxCalls);
  const model = problem.calls ? problem : metered(problem, calls);
  const evaluator = new Evaluator(model, plan.parameters.maxEvaluations, hooks);
  const judge = new Judge(model, evaluator, start);
  const parts =
    plan.description.direction === nelderMead.direction
      ? undefined
      : assemble(plan, {
          n,
          evaluator,
          judge,
          approximateGradient: () => model.approximateGradient === true,
        });
  const { maxIterations } = plan.parameters;
  const descent = parts
    ? new Descent(parts, start, hooks)
    : new SimplexDescent({ evaluator, judge, maxIterations }, start, hooks);
  let verdict: Judgement = descent.run();
  const isCutShort = verdict.status === "limit" || unjudged.has(verdict.reason);
  let point = (isCutShort ? bestSeen(evaluator) : null) ?? descent.tested;
  // What the judge spends after the run is no work of the method.
  const evaluations = { ...evaluator.counts };
  try {
    const hasOwnTest = parts?.stoppingTest.atDeadEnd !== undefined;
    if (!verdict.assessment && !unjudged.has(verdict.reason))
      verdict = judge.conclude(point, verdict, hasOwnTest);
    if (verdict.assessment?.kind === "minimum") point = snapToBounds(point, evaluator, judge);
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    verdict = error.verdict;
  }
  return {
    ...verdict,
    x: point.x,
    f: verdict.reason === "max-calls" && Number.isNaN(point.f) ? (calls.firstValue ?? NaN) : point.f,
    gradient: point.g,
    gradientNorm: point.gradientNorm,
    iterations: descent.iterations,
    evaluations,
    calls: calls.count,
    method: plan.description,
    lastSearch: descent.lastSearch,
  };
}

function bestSeen(evaluator: Evaluator): Point | null {
  try {
    return evaluator.best();
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    // The gradient throws at the lowest point, so the evaluator has fallen back on the next best.
    return evaluator.best();
  }
}
