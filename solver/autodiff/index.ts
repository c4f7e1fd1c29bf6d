import { finiteDifferences } from "../core/model/finite-difference";
import type { Objective } from "../objective/objective";
import type { Instrumenter } from "../objective/program";
import type { GradientSource } from "../trace/records";
import { AutomaticGradient, differencesDetail, type TierOptions } from "./automatic";
import { compileGradient } from "./compiled";
import { createRecorder } from "./general/recorder";
import { runtime } from "./general/runtime";
import type { Differentiated } from "./gradient";
import { instrument } from "./instrument/instrument";
import type { Recorder } from "./recording";
import { runtimeName } from "./sites";

export interface Autodiff {
  /** Give this to the loader: only objectives loaded with it can be differentiated and recorded. */
  readonly instrumenter: Instrumenter;
  recorder(objective: Objective): Recorder;
  /** With no source: the user's gradient if there is one, else the automatic one. */
  differentiate(objective: Objective, source?: GradientSource): Differentiated;
}

const defaults: TierOptions = {
  maxTapeBytes: 512 * 2 ** 20,
  compile(objective) {
    const result = compileGradient(objective);
    return result.compiled ? result : undefined;
  },
};

export function createAutodiff(options: Partial<TierOptions> = {}): Autodiff {
  // For code that rebuilds a function from its text, prologue and all, with `new Function`.
  Object.defineProperty(globalThis, runtimeName, { value: runtime, configurable: true });
  return {
    instrumenter: { runtimeName, runtime, instrument, readsScopes: true },
    recorder: createRecorder,
    differentiate(objective, source = "user") {
      if (source === "user" && objective.userGradient) return handWritten(objective, objective.userGradient);
      if (source !== "finite-difference")
        return new AutomaticGradient(objective, { ...defaults, ...options });
      return {
        ...finiteDifferences(objective, objective.start),
        source,
        detail: differencesDetail,
        findings: [],
        seen: undefined,
      };
    },
  };
}

function handWritten(
  objective: Objective,
  userGradient: NonNullable<Objective["userGradient"]>,
): Differentiated {
  return {
    n: objective.n,
    source: "user",
    detail: `the hand-written ${userGradient.name}`,
    findings: [],
    seen: undefined,
    value: (x) => objective.value(x),
    valueAndGradient(x, gradient) {
      if (userGradient.isFilledIn) return userGradient.evaluate(x, gradient) as number;
      const f = objective.value(x);
      userGradient.evaluate(x, gradient);
      return f;
    },
  };
}
