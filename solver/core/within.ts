import { Judge } from "./assess/judge";
import { descend, type DescentResult } from "./descend";
import { CallMeter, metered } from "./model/calls";
import { Evaluator } from "./model/evaluator";
import type { Model } from "./model/problem";
import type { Constraints } from "./model/region/constraints";
import { leaningInwards } from "./model/walls/leaning";
import type { SolverOptions } from "./options";
import { planRun } from "./plan";
import { minimizeConstrained, type Minimizer } from "./strategies/constrained";
import { openingCorners } from "./strategies/constrained/corners";
import { worstViolation } from "./strategies/constrained/run";
import { respectingWalls, type WallReport } from "./strategies/walls";
import type { SolveHooks } from "./terms/run";

export type RegionResult = DescentResult & WallReport;

/** An evaluation counts as feasible for onlookers once this share of the start's violation is left. */
const NEARLY_FEASIBLE = 1e-8;

/** Whoever keeps the best point seen must not take one that breaks the constraints. */
function withFeasibility(hooks: SolveHooks, constraints: Constraints, start: Float64Array): SolveHooks {
  const { onEvaluation } = hooks;
  if (!onEvaluation) return hooks;
  const violationAt = (x: Float64Array): number => worstViolation(constraints, constraints.values(x));
  const allowed = NEARLY_FEASIBLE * (violationAt(start) || NEARLY_FEASIBLE ** 0.5);
  return {
    ...hooks,
    onEvaluation: (x, f, gradient) => onEvaluation(x, f, gradient, !(violationAt(x) <= allowed)),
  };
}

/** Trials are cut off at the bounds, so whoever looks at a line needs those. */
function withBox(hooks: SolveHooks, { box }: Model): SolveHooks {
  const { onIteration } = hooks;
  return box && onIteration
    ? { ...hooks, onIteration: (record, line) => onIteration(record, { ...line, box }) }
    : hooks;
}

function descendConstrained(
  model: Model,
  start: Float64Array,
  options: SolverOptions,
  given: SolveHooks,
): DescentResult {
  const { constraints } = model;
  if (!constraints) return descend(model, start, options, given);
  const { description, parameters } = planRun(options, model.n);
  const { maxEvaluations, maxIterations } = parameters;
  const hooks = withFeasibility(given, constraints, start);
  const evaluator = new Evaluator(model, maxEvaluations, hooks);
  const by =
    (chosen: SolverOptions): Minimizer =>
    (inner, from, limits, own) =>
      descend(inner, from, { ...chosen, ...limits }, own);
  const { verdict, point, iterations } = minimizeConstrained(
    {
      ...{ model, constraints, evaluator, hooks },
      judge: new Judge(model, evaluator, start),
      limits: { maxEvaluations, maxIterations },
      byOwnMethod: by(options),
      byDefaultMethod: by({}),
    },
    start,
    { isDefault: description.method === "auto", hasOwnTest: description.parameters.stop !== "auto" },
  );
  return {
    ...verdict,
    x: point.x,
    f: point.f,
    gradient: point.g,
    gradientNorm: point.gradientNorm,
    iterations,
    evaluations: { ...evaluator.counts },
    calls: model.calls?.count ?? 0,
    method: description,
  };
}

/** One descent within all that limits the variables: bounds, constraints, and for `auto` the walls in f's own code. */
export function descendWithin(
  problem: Model,
  from: Float64Array,
  options: SolverOptions = {},
  hooks: SolveHooks = {},
): RegionResult {
  const { description, parameters } = planRun(options, problem.n);
  const start = problem.box?.nearest(from) ?? from;
  const model = problem.calls ? problem : metered(problem, new CallMeter(options.maxCalls));
  const leg = openingCorners<DescentResult>((inner, x, limits, own) =>
    descendConstrained(leaningInwards(inner, x), x, { ...options, ...limits }, withBox(own, inner)),
  );
  const limits = { maxEvaluations: parameters.maxEvaluations, maxIterations: parameters.maxIterations };
  return description.method === "auto" && model.sourceCode
    ? respectingWalls(leg, model, start, limits, hooks)
    : leg(model, start, limits, hooks);
}
