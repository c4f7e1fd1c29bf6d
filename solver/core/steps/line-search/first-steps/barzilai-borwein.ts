import type { FirstStepRule, PartSpec } from "../parts";
import { GRADIENT_LIKE } from "../../../terms/sources";
import { formula } from "./formula";

export const barzilaiBorwein: PartSpec<FirstStepRule> = {
  summary: "s·s / s·y for the previous step s, or 1 when that step shows too little curvature.",
  source: `${GRADIENT_LIKE}, §4`,
  parameters: { minSecantCurvature: { default: 1e-8, atLeast: 0 } },
  create: ({ minSecantCurvature }) =>
    formula("barzilai-borwein", ({ previous: { alpha, dd, dy } }) =>
      alpha * dy > minSecantCurvature ? (alpha * dd) / dy : 1,
    ),
};
