import type { DirectionSpec, Step } from "../parts";
import { LI } from "../../../terms/sources";
import { setSteepest } from "../passes";

/** Eq. (1.4): d = −g + βd − θy. */
function advance({ from, to, direction, products }: Step): number {
  const beta = products.yg / products.g0g0;
  const theta = products.dg / products.g0g0;
  const g0 = from.g;
  const g = to.g;
  const d = direction.vector;
  let slope = 0;
  let dd = 0;
  for (let i = 0; i < d.length; i++) {
    const di = -g[i] + beta * d[i] - theta * (g[i] - g0[i]);
    d[i] = di;
    slope += di * g[i];
    dd += di * di;
  }
  direction.slope = slope;
  direction.dd = dd;
  return beta;
}

export const mprp: DirectionSpec = {
  summary: "Polak–Ribière with a third term that cancels the effect of an inexact search.",
  source: `${LI}, (1.4)`,
  guarantee: "g·d = −‖g‖², whatever the line search",
  descentBound: () => 1,
  create: () => ({ restart: setSteepest, advance }),
};
