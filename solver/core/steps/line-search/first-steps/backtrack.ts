import { fraction } from "../../../terms/parameters";
import type { FirstStepRule, PartSpec } from "../parts";
import { LI } from "../../../terms/sources";
import { formula } from "./formula";

export const backtrack: PartSpec<FirstStepRule> = {
  summary: "The backtracking factor ρ itself, so that the trials are ρ, ρ², ρ³ and so on.",
  source: `${LI}, §4`,
  parameters: { backtrack: fraction(0.5) },
  create: (parameters) => formula("first-power", () => parameters.backtrack),
};
