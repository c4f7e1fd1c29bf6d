import type { Origin } from "./assess/origin";
import { CallMeter, metered, unlessSpent } from "./model/calls";
import { Probe } from "./model/probe";
import type { Model } from "./model/problem";
import { splitOptions, type SolveOptions } from "./options";
import { planRun } from "./plan";
import { Course, isCutShort, type FinalIterate } from "./strategies/course";
import type { Minimum } from "./strategies/global/minima";
import { GlobalSearch } from "./strategies/global/search";
import { Onward, type Outcome } from "./strategies/onward/onward";
import type { SolveHooks } from "./terms/run";
import { descendWithin, type RegionResult } from "./within";

export interface SolveResult extends Omit<RegionResult, keyof Outcome>, Outcome {
  /** After a search for the lowest minimum: those that it confirmed, and the number of its descents. */
  minima?: Minimum[];
  starts?: number;
}

/** A healthy run never asks for the value at its start again. */
function originAt(model: Model, x: Float64Array): Origin {
  let f: number | undefined;
  return {
    x,
    get f() {
      return (f ??= unlessSpent(() => new Probe(model).value(x)) ?? NaN);
    },
  };
}

/** A function that throws, has no value at the start or cannot be relied on would fail from any other start too. */
function isBeyondHelp({ assessment, reason }: FinalIterate): boolean {
  const isDefective = assessment?.kind === "nondeterministic" || assessment?.kind === "wrong-gradient";
  return isDefective || reason === "threw" || reason === "not-finite-start";
}

/**
 * Minimizes a function from `start`, which it leaves unchanged. Deterministic. Throws OptionError for bad
 * options; whatever the function throws on the way down from the start ends the run with the reason "threw".
 */
export function solve(
  problem: Model,
  start: Float64Array,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): SolveResult {
  const { n } = problem;
  if (start.length !== n) {
    throw new RangeError(`The start has ${start.length} values, but the problem has ${n} variables.`);
  }
  const { global, seed, local } = splitOptions(options);
  const { description: method, parameters } = planRun(local, n);
  const calls = problem.calls ?? new CallMeter(local.maxCalls);
  const model = problem.calls ? problem : metered(problem, calls);
  const course = new Course(
    model,
    (inner, from, limits, legHooks) => descendWithin(inner, from, { ...local, ...limits }, legHooks),
    parameters,
    hooks,
  );
  const origin = originAt(model, model.box?.contains(start) === false ? model.box.nearest(start) : start);
  // A method that is chosen by name ends where its paper says.
  const isAuto = method.method === "auto";
  const first = new Onward(course, origin, isAuto ? undefined : []).run();
  const onwardFrom = (from: Float64Array): Onward =>
    new Onward(course, originAt(model, from), isAuto ? ["kinks", "quadratic-model", "lower-point"] : []);
  const isSearched = global && !isCutShort(first) && !isBeyondHelp(first);
  return {
    ...(isSearched ? new GlobalSearch(course, origin, seed, onwardFrom).from(first) : first),
    iterations: course.iterations,
    evaluations: course.evaluations,
    calls: calls.count,
    method,
  };
}
