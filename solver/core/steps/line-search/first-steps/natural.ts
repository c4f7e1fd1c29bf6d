import type { FirstStepRule, PartSpec } from "../parts";
import { formula } from "./formula";

export const natural: PartSpec<FirstStepRule> = {
  summary: "Always 1, for a rule that gives every direction its length.",
  source: "Downhill",
  create: () => formula("unit", () => 1),
};
