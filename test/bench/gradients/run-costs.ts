import { createAutodiff } from "../../../solver/autodiff";
import { GeneralTier } from "../../../solver/autodiff/general/general-tier";
import type { Problem } from "../../../solver/core/model/problem";
import { solve } from "../../../solver/core/solve";
import { loadObjective, type LoadRequest } from "../../../solver/objective/load-objective";
import { secondsOfEach } from "./timing";

const TAPE_BYTES = 2 ** 29;
const MOST_POINTS = 200;

export interface RunCosts {
  n: number;
  tier: string;
  points: number;
  /** The seconds of one call of f, with no instrumentation. */
  seconds: number;
  /** Multiples of that, as means over the points: of a gradient long in use, of a new one, and of the tape alone. */
  automatic: number;
  fromStart: number;
  general: number;
  /** The points at which the two gradients differ in any bit. */
  differing: number;
}

/** Where a run with the default settings asks for gradients. */
function pointsOfRun(problem: Problem, start: Float64Array): Float64Array[] {
  const points: Float64Array[] = [];
  const watched: Problem = {
    n: problem.n,
    value: (x) => problem.value(x),
    valueAndGradient: (x, gradient) => (points.push(x.slice()), problem.valueAndGradient(x, gradient)),
  };
  solve(watched, start, { maxIterations: MOST_POINTS });
  return points.slice(0, MOST_POINTS);
}

/** The cost of gradients along a run, with every recording, failed guard and check that the run's points bring. */
export async function measureRunCosts(request: LoadRequest): Promise<RunCosts> {
  const autodiff = createAutodiff();
  const plain = await loadObjective(request);
  const objective = await loadObjective({ ...request, instrumenter: autodiff.instrumenter });
  const problem = autodiff.differentiate(objective);
  const points = pointsOfRun(problem, objective.start);
  const general = new GeneralTier(objective, TAPE_BYTES);
  const [gradient, reference] = [new Float64Array(objective.n), new Float64Array(objective.n)];
  const differing = points.filter((x) => {
    problem.valueAndGradient(x, gradient);
    general.attempt(x, reference);
    return gradient.some((value, i) => !Object.is(value, reference[i]));
  });
  const argumentLists = points.map((x) => plain.argumentsAt(x));
  const [seconds, automatic] = secondsOfEach([
    () => argumentLists.forEach(([argument]) => plain.call(argument)),
    () => points.forEach((x) => problem.valueAndGradient(x, gradient)),
  ]);
  // A new gradient also pays for its start, its first recordings and its early checks.
  const tapeOnly = createAutodiff({ compile: () => undefined });
  const [whole] = secondsOfEach([
    () => {
      const fresh = tapeOnly.differentiate(objective);
      for (const x of points) fresh.valueAndGradient(x, gradient);
    },
  ]);
  const [generalSeconds] = secondsOfEach([() => points.forEach((x) => general.attempt(x, reference))]);
  return {
    n: objective.n,
    tier: problem.detail,
    points: points.length,
    seconds: seconds / points.length,
    automatic: automatic / seconds,
    fromStart: whole / seconds,
    general: generalSeconds / seconds,
    differing: differing.length,
  };
}
