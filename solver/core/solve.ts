import { Descent } from "./descent";
import { Evaluator } from "./evaluator";
import type { SolverOptions } from "./options";
import { assemble, planRun } from "./plan";
import type { Point } from "./point";
import type { Problem } from "./problem";
import type { SolveHooks, SolveResult } from "./run";
import { RunEnded } from "./verdict";

/**
 * Minimizes a problem from `start`, which it leaves unchanged. Deterministic. Throws OptionError for bad
 * options; whatever the problem throws ends the run with the reason "threw".
 */
export function solve(
  problem: Problem,
  start: Float64Array,
  options: SolverOptions = {},
  hooks: SolveHooks = {},
): SolveResult {
  const { n, approximateGradient = false } = problem;
  if (start.length !== n) {
    throw new RangeError(`The start has ${start.length} values, but the problem has ${n} variables.`);
  }
  const plan = planRun(options, n);
  const evaluator = new Evaluator(problem, plan.parameters.maxEvaluations, hooks.shouldStop?.bind(hooks));
  const descent = new Descent(assemble(plan, { n, approximateGradient, evaluator }), start, hooks);
  const verdict = descent.run();
  const point = (verdict.status === "converged" ? null : bestSeen(evaluator)) ?? descent.tested;
  return {
    ...verdict,
    x: point.x,
    f: point.f,
    gradient: point.g,
    gradientNorm: point.gradientNorm,
    iterations: descent.iterations,
    evaluations: evaluator.counts,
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
