import type { Autodiff } from "../../autodiff";
import { CallMeter } from "../../core/model/calls";
import { subjectWithSource, type Subject } from "../../diagnose";
import type { Objective } from "../../objective/objective";
import { SetupError } from "../../objective/setup-error";
import type { RunOptions } from "../run-options";
import { repeatRandom } from "../seed-random";
import type { Signals } from "../shared-state";

/** Gives every call the same random numbers, whoever makes it. */
class SeededMeter extends CallMeter {
  seed = 0;

  override charge(): void {
    super.charge();
    repeatRandom(this.seed);
  }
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
  const { maxCalls, seed } = options.solver;
  const beating =
    <Arguments extends unknown[], Result>(call: (...parameters: Arguments) => Result) =>
    (...parameters: Arguments): Result => {
      signals.beat();
      if (seed !== undefined) repeatRandom(seed);
      return call(...parameters);
    };
  const { userGradient } = loaded;
  const objective: Objective = {
    ...loaded,
    userGradient: userGradient && {
      ...userGradient,
      evaluate: beating((x, into) => userGradient.evaluate(x, into)),
    },
  };
  const beat = (): void => signals.beat();
  const calls =
    seed === undefined
      ? new CallMeter(maxCalls, beat)
      : Object.assign(new SeededMeter(maxCalls, beat), { seed });
  const { recorder, ...subject } = subjectWithSource(objective, autodiff, options, calls);
  return { ...subject, recorder: { record: beating((...parameters) => recorder.record(...parameters)) } };
}
