import type { Autodiff } from "../autodiff";
import type { MeteredObjective } from "../autodiff/gradient";
import { modelOf } from "../autodiff/model";
import type { CallMeter } from "../core/model/calls";
import type { SolverOptions } from "../core/options";
import type { Objective } from "../objective/objective";
import type { GradientSource } from "../trace/records";
import type { Subject } from "./subject";

/** An objective with its gradient and its model. Every evaluation of it, by whatever means, is charged to `calls`. */
export function subjectWithSource(
  loaded: Objective,
  autodiff: Autodiff,
  options: { solver: SolverOptions; gradient?: GradientSource },
  calls: CallMeter,
): Subject {
  const { userGradient } = loaded;
  const objective: MeteredObjective = {
    ...loaded,
    calls,
    value: (x) => calls.call(() => loaded.value(x)),
    // A gradient that the function fills in takes a call of it.
    userGradient: userGradient?.isFilledIn
      ? { ...userGradient, evaluate: (x, into) => calls.call(() => userGradient.evaluate(x, into) as number) }
      : userGradient,
  };
  const recorder = autodiff.recorder(objective);
  const problem = autodiff.differentiate(objective, options.gradient);
  return {
    objective,
    problem,
    model: modelOf(problem, recorder, objective.start, calls),
    calls,
    recorder,
    options: options.solver,
    gradientOf: (source) => autodiff.differentiate(objective, source),
  };
}
