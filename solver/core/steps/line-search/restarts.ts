import type { ParameterTable, ParameterValues } from "../../terms/parameters";
import type { InnerProducts } from "./parts";
import type { RestartReason } from "../../terms/records";

/** Whether iteration k starts afresh, given the step that led to it. */
export type RestartRule = (k: number, products: InnerProducts) => RestartReason | null;

interface RestartSpec {
  parameters?: ParameterTable;
  create(parameters: ParameterValues): RestartRule;
}

export const restarts: Record<string, RestartSpec> = {
  none: { create: () => () => null },
  // Klessig and Polak (1970), Definition 1.11.
  "every-n": {
    parameters: { restartEvery: { default: "n", atLeast: 1 } },
    create:
      ({ restartEvery }) =>
      (k) =>
        k % restartEvery === 0 ? "periodic" : null,
  },
  // Successive gradients are far from orthogonal: |g·g₀| ≥ 0.2‖g‖².
  powell: {
    parameters: { powellThreshold: { default: 0.2, above: 0 } },
    create:
      ({ powellThreshold }) =>
      (_k, { gg, yg }) =>
        Math.abs(gg - yg) >= powellThreshold * gg ? "powell" : null,
  },
};
