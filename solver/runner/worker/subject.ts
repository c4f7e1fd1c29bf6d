import type { Autodiff } from "../../autodiff";
import type { Differentiated } from "../../autodiff/gradient";
import type { Subject } from "../../diagnose";
import type { Objective } from "../../objective/objective";
import { SetupError } from "../../objective/setup-error";
import type { GradientSource } from "../../trace/records";
import type { RunOptions } from "../run-options";
import type { Signals } from "../shared-state";

/** The problem, calling `after` with each evaluation that returns. */
export function observed(
  problem: Differentiated,
  after: (x: Float64Array, f: number, gradient?: Float64Array) => void,
): Differentiated {
  return {
    n: problem.n,
    get approximateGradient() {
      return problem.approximateGradient;
    },
    get source() {
      return problem.source;
    },
    get detail() {
      return problem.detail;
    },
    get findings() {
      return problem.findings;
    },
    get seen() {
      return problem.seen;
    },
    value(x) {
      const f = problem.value(x);
      after(x, f);
      return f;
    },
    valueAndGradient(x, gradient) {
      const f = problem.valueAndGradient(x, gradient);
      after(x, f, gradient);
      return f;
    },
  };
}

/** The objective with its gradients. Every call into user code shows the watchdog a sign of life. */
export function createSubject(
  loaded: Objective,
  autodiff: Autodiff,
  options: RunOptions,
  signals: Signals,
): Subject {
  if (options.gradient === "user" && !loaded.userGradient) {
    const message = `${loaded.name} has no hand-written gradient. Write ${loaded.name}Gradient, or name one with @gradient.`;
    throw new SetupError(message, options.spans.gradient ?? loaded.span);
  }
  const beating =
    <Arguments extends unknown[], Result>(call: (...parameters: Arguments) => Result) =>
    (...parameters: Arguments): Result => {
      signals.beat();
      return call(...parameters);
    };
  const { userGradient } = loaded;
  const objective: Objective = {
    ...loaded,
    value: beating((x) => loaded.value(x)),
    userGradient: userGradient && {
      ...userGradient,
      evaluate: beating((x, into) => userGradient.evaluate(x, into)),
    },
  };
  const recorder = autodiff.recorder(objective);
  const gradientOf = (source?: GradientSource): Differentiated =>
    observed(autodiff.differentiate(objective, source), () => signals.beat());
  return {
    objective,
    problem: gradientOf(options.gradient),
    recorder: { record: beating((...parameters) => recorder.record(...parameters)) },
    options: options.solver,
    gradientOf,
  };
}
