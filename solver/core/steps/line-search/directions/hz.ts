import type { DirectionSpec, InnerProducts } from "../parts";
import { HAGER_ZHANG } from "../../../terms/sources";
import { conjugate, truncated } from "./conjugate";

/** Eq. (1.3). */
function hagerZhang({ yg, yy, dg, dy }: InnerProducts): number {
  return (yg - (2 * yy * dg) / dy) / dy;
}

export const hz: DirectionSpec = {
  summary: "Hestenes–Stiefel with a correction that makes every direction descend.",
  source: `${HAGER_ZHANG}, (1.3) and (1.6)`,
  guarantee: "g·d ≤ −(7/8)‖g‖², whatever the line search",
  parameters: { truncation: { default: 0.01, above: 0 } },
  descentBound: () => 7 / 8,
  create: ({ truncation }) => conjugate((products) => truncated(hagerZhang(products), products, truncation)),
};

export const hzPlain: DirectionSpec = {
  summary: "The hz rule with no floor under β.",
  source: `${HAGER_ZHANG}, (1.3)`,
  guarantee: hz.guarantee,
  descentBound: hz.descentBound,
  create: () => conjugate(hagerZhang),
};
