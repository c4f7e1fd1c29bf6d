import type { Direction, DirectionRule, DirectionSpec, Step } from "../parts";
import type { Point } from "../../../model/point";
import { HAGER_ZHANG } from "../../../terms/sources";
import { setSteepest } from "../passes";
import { PairHistory } from "./pairs";

class LimitedMemoryBfgs implements DirectionRule {
  /** s·y / y·y of the newest pair: the inverse Hessian that the pairs correct. */
  private scale = 1;

  constructor(private readonly history: PairHistory) {}

  restart(point: Point, direction: Direction): void {
    this.history.count = 0;
    setSteepest(point, direction);
  }

  advance(step: Step): null {
    const { to, direction } = step;
    this.remember(step);
    if (this.history.count === 0) setSteepest(to, direction);
    else this.history.descend(to.g, this.scale, direction);
    return null;
  }

  release(): void {
    this.history.kernels.release();
  }

  private remember({ from, to, alpha, direction, products }: Step): void {
    const sy = alpha * products.dy;
    // Only a search without a curvature condition gives such a pair, and it would cost positive definiteness.
    if (!(sy > 0)) return;
    const pair = this.history.push();
    const { s, y } = pair;
    const d = direction.vector;
    const g0 = from.g;
    const { g } = to;
    for (let i = 0; i < s.length; i++) {
      s[i] = alpha * d[i];
      y[i] = g[i] - g0[i];
    }
    pair.sy = sy;
    this.scale = sy / products.yy;
  }
}

export const lbfgs: DirectionSpec = {
  summary: "Limited-memory BFGS: a Newton-like direction from the last few steps.",
  source: `${HAGER_ZHANG}, §5`,
  guarantee: "descent",
  parameters: { memory: { default: 5, atLeast: 1 } },
  firstStep: "unit",
  create: ({ memory }, { n }) => new LimitedMemoryBfgs(new PairHistory(n, memory)),
};
