import type { DirectionSpec, InnerProducts } from "../parts";
import { GRADIENT_LIKE, HAGER_ZHANG } from "../../../terms/sources";
import { conjugate } from "./conjugate";

function classical(summary: string, beta: (products: InnerProducts) => number): DirectionSpec {
  return {
    summary,
    source: `${GRADIENT_LIKE}, §1`,
    guarantee: "none in general",
    create: () => conjugate(beta),
  };
}

const underWolfe = { source: `${HAGER_ZHANG}, §5`, guarantee: "descent under the Wolfe conditions" };

export const prp = classical("Polak–Ribière–Polyak: β = g·y / ‖g₀‖².", ({ yg, g0g0 }) => yg / g0g0);

export const prpPlus = classical("Polak–Ribière–Polyak with β kept at 0 or above.", ({ yg, g0g0 }) =>
  Math.max(0, yg / g0g0),
);

export const fr = classical("Fletcher–Reeves: β = ‖g‖² / ‖g₀‖².", ({ gg, g0g0 }) => gg / g0g0);

export const hs = classical("Hestenes–Stiefel: β = g·y / d·y.", ({ yg, dy }) => yg / dy);

export const cd = classical("Conjugate descent: β = ‖g‖² / −d·g₀.", ({ gg, dg0 }) => gg / -dg0);

export const ls = classical("Liu–Storey: β = g·y / −d·g₀.", ({ yg, dg0 }) => yg / -dg0);

export const dy = { ...classical("Dai–Yuan: β = ‖g‖² / d·y.", ({ gg, dy }) => gg / dy), ...underWolfe };

export const dyhs = {
  ...classical("The smaller of the Dai–Yuan and Hestenes–Stiefel β, kept at 0 or above.", ({ gg, yg, dy }) =>
    Math.max(0, Math.min(yg / dy, gg / dy)),
  ),
  ...underWolfe,
};
