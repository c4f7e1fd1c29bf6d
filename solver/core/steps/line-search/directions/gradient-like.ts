import { fraction } from "../../../terms/parameters";
import type { DirectionSpec } from "../parts";
import { GRADIENT_LIKE } from "../../../terms/sources";
import { conjugate } from "./conjugate";

export const gradientLike: DirectionSpec = {
  summary: "The negative gradient, bent slightly towards the old direction.",
  source: `${GRADIENT_LIKE}, (9)`,
  guarantee: "g·d ≤ −(1 − τ)‖g‖² and ‖d‖ ≤ (1 + τ)‖g‖, whatever the line search",
  parameters: { gradientLikeWeight: fraction(0.002) },
  descentBound: ({ gradientLikeWeight: tau }) => 1 - tau,
  create: ({ gradientLikeWeight: tau }) => conjugate(({ gg, dd }) => tau * Math.sqrt(gg / dd)),
};
