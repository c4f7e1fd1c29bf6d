import type { DirectionSpec, InnerProducts } from "../parts";
import { LI } from "../../../terms/sources";
import { conjugate, truncated } from "./conjugate";

/** Eq. (1.5), arranged so that ‖g₀‖⁴ cannot overflow. */
function descentPolakRibiere({ yg, yy, dg, g0g0 }: InnerProducts, t: number): number {
  return yg / g0g0 - t * (yy / g0g0) * (dg / g0g0);
}

export const dprp: DirectionSpec = {
  summary: "Polak–Ribière with a correction that makes every direction descend.",
  source: `${LI}, (1.5) and (2.3)`,
  guarantee: "g·d ≤ (1/(4t) − 1)‖g‖², whatever the line search",
  parameters: { dprpWeight: { default: 1.3, above: 0.25 }, truncation: { default: 0.01, above: 0 } },
  descentBound: ({ dprpWeight }) => 1 - 1 / (4 * dprpWeight),
  create: ({ dprpWeight, truncation }) =>
    conjugate((products) => truncated(descentPolakRibiere(products, dprpWeight), products, truncation)),
};
