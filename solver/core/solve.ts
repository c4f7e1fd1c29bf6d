import type { Model } from "./model/problem";
import type { SolverOptions } from "./options";
import type { SolveHooks } from "./terms/run";
import { descendWithin, type RegionResult } from "./within";

export type SolveResult = RegionResult;

/**
 * Minimizes a function from `start`, which it leaves unchanged. Deterministic. Throws OptionError for bad
 * options; whatever the function throws ends the run with the reason "threw".
 */
export function solve(
  problem: Model,
  start: Float64Array,
  options: SolverOptions = {},
  hooks: SolveHooks = {},
): SolveResult {
  const { n } = problem;
  if (start.length !== n) {
    throw new RangeError(`The start has ${start.length} values, but the problem has ${n} variables.`);
  }
  return descendWithin(problem, start, options, hooks);
}
