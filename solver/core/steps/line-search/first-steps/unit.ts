import type { FirstStepRule, PartSpec } from "../parts";
import { formula, unitLength } from "./formula";

export const unit: PartSpec<FirstStepRule> = {
  summary: "1, the natural step of a Newton-like direction; 1/‖g‖ at the start and after a restart.",
  source: "the L-BFGS code of Nocedal",
  create: () => formula("unit", (line) => (line.isFresh ? unitLength(line) : 1)),
};
