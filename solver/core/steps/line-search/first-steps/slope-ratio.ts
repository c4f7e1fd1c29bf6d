import type { FirstStepRule, PartSpec } from "../parts";
import { formula, unitLength } from "./formula";

export const slopeRatio: PartSpec<FirstStepRule> = {
  summary: "1/‖g‖ at first, then the step that promises the same decrease as the previous one.",
  source: "the CG+ code of Liu, Nocedal and Waltz",
  create: () =>
    formula("slope-ratio", (line) => {
      const { alpha, dg0 } = line.previous;
      return alpha === 0 ? unitLength(line) : (alpha * dg0) / line.start.dphi;
    }),
};
