import type { Autodiff } from "../autodiff";
import { differentiateConstraints } from "../autodiff/constraints";
import type { MeteredObjective } from "../autodiff/gradient";
import { modelOf } from "../autodiff/model";
import type { CallMeter } from "../core/model/calls";
import type { Problem } from "../core/model/problem";
import { confined, confinedWithGradient } from "../core/model/region/box";
import type { Recorder } from "../autodiff/recording";
import type { SolveOptions } from "../core/options";
import type { Objective } from "../objective/objective";
import type { GradientSource } from "../trace/records";
import { stepOffSingularBounds } from "./start-inside";
import type { Subject } from "./subject";

/** Whoever asks for a recording takes a throw for the edge of the domain. */
function confinedRecorder(recorder: Recorder, { box }: Objective): Recorder {
  return {
    record(x, options) {
      if (box?.contains(x) === false) throw new RangeError("The point is outside the bounds.");
      return recorder.record(x, options);
    },
  };
}

/**
 * An objective with its gradient and its model. Every evaluation of it, by whatever means, is charged to `calls`, and
 * none is made outside its bounds.
 */
export function subjectWithSource(
  loaded: Objective,
  autodiff: Autodiff,
  options: { solver: SolveOptions; gradient?: GradientSource },
  calls: CallMeter,
): Subject {
  const { box, userGradient } = loaded;
  // A gradient that the function fills in takes a call of it.
  const byHand: Problem["valueAndGradient"] = (x, into) =>
    userGradient?.isFilledIn
      ? calls.call(() => userGradient.evaluate(x, into) as number)
      : (userGradient?.evaluate(x, into) as number);
  const objective: MeteredObjective = {
    ...loaded,
    calls,
    value: confined((x) => calls.call(() => loaded.value(x)), box),
    userGradient: userGradient && { ...userGradient, evaluate: confinedWithGradient(byHand, box) },
  };
  const recorder = confinedRecorder(autodiff.recorder(objective), objective);
  const problem = autodiff.differentiate(objective, options.gradient);
  stepOffSingularBounds(objective, problem);
  const constraints = differentiateConstraints(objective);
  return {
    objective,
    problem,
    model: modelOf(problem, recorder, objective.start, calls, { box, constraints }),
    calls,
    recorder,
    options: options.solver,
    gradientOf: (source) => autodiff.differentiate(objective, source),
  };
}
