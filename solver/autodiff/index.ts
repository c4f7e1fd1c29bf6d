import { finiteDifferences } from "../core/finite-difference";
import type { Objective } from "../objective/objective";
import type { Instrumenter } from "../objective/program";
import type { GradientSource } from "../trace/records";
import type { Differentiated } from "./gradient";
import type { Recorder } from "./recording";

export interface Autodiff {
  /** Give this to the loader: only objectives loaded with it can be recorded. */
  readonly instrumenter: Instrumenter;
  recorder(objective: Objective): Recorder;
  /** With no source: the user's gradient if there is one, else the automatic one. */
  differentiate(objective: Objective, source?: GradientSource): Differentiated;
}

export function createAutodiff(): Autodiff {
  return {
    instrumenter: { runtimeName: "$dh", runtime: {}, instrument() {} },
    recorder: () => ({ record: () => undefined }),
    differentiate(objective, source) {
      const { userGradient } = objective;
      if (userGradient && (source ?? "user") === "user") {
        return {
          n: objective.n,
          source: "user",
          detail: `the hand-written ${userGradient.name}`,
          findings: [],
          value: (x) => objective.value(x),
          valueAndGradient(x, gradient) {
            const f = objective.value(x);
            userGradient.evaluate(x, gradient);
            return f;
          },
        };
      }
      return {
        ...finiteDifferences(objective, objective.start),
        source: "finite-difference",
        detail: "central differences",
        findings: [],
      };
    },
  };
}
