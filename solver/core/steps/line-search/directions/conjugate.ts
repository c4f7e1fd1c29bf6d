import type { DirectionRule, InnerProducts } from "../parts";
import { combine, setSteepest } from "../passes";

/** The rule d = −g + βd. */
export function conjugate(betaOf: (products: InnerProducts) => number): DirectionRule {
  return {
    restart: setSteepest,
    advance({ to, direction, products }) {
      const beta = betaOf(products);
      combine(direction, 1, to.g, beta);
      return beta;
    },
    nextSlope: ({ products }) => betaOf(products) * products.dg - products.gg,
  };
}

/** Hager and Zhang (2005), eq. (1.6): a floor under β that sinks as the gradient vanishes. */
export function truncated(beta: number, { dd, g0g0 }: InnerProducts, eta: number): number {
  return Math.max(beta, -1 / (Math.sqrt(dd) * Math.min(eta, Math.sqrt(g0g0))));
}
