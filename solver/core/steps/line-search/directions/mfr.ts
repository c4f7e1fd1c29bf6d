import type { DirectionSpec, Step } from "../parts";
import { GRADIENT_LIKE } from "../../../terms/sources";
import { combine, setSteepest } from "../passes";

/** Eq. (7): d = −θg + βd. */
function advance({ to, direction, products: { gg, g0g0, dy } }: Step): number {
  const beta = gg / g0g0;
  combine(direction, dy / g0g0, to.g, beta);
  return beta;
}

export const mfr: DirectionSpec = {
  summary: "Fletcher–Reeves with the gradient rescaled so that every direction descends.",
  source: `${GRADIENT_LIKE}, (7)`,
  guarantee: "g·d = −‖g‖², whatever the line search",
  descentBound: () => 1,
  create: () => ({ restart: setSteepest, advance }),
};
