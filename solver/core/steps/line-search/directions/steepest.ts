import type { DirectionSpec } from "../parts";
import { GRADIENT_LIKE } from "../../../terms/sources";
import { setSteepest } from "../passes";

export const steepest: DirectionSpec = {
  summary: "Steepest descent: d = −g.",
  source: `${GRADIENT_LIKE}, §1`,
  guarantee: "g·d = −‖g‖²",
  descentBound: () => 1,
  create: () => ({
    restart: setSteepest,
    advance({ to, direction }) {
      setSteepest(to, direction);
      return null;
    },
  }),
};
