import type { FirstStepRule, PartSpec } from "../parts";
import { ARMAND } from "../../../terms/sources";
import { formula, unitLength } from "./formula";

export const shannoPhua: PartSpec<FirstStepRule> = {
  summary: "1/‖g‖ at first, then the previous step times ‖g₀‖/‖g‖.",
  source: `${ARMAND}, §4`,
  create: () =>
    formula("shanno-phua", (line) => {
      const { alpha, g0g0, gg } = line.previous;
      return alpha === 0 ? unitLength(line) : alpha * Math.sqrt(g0g0 / gg);
    }),
};
