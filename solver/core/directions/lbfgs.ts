import type { Direction, DirectionRule, DirectionSpec, Step } from "../parts";
import type { Point } from "../point";
import { HAGER_ZHANG } from "../sources";
import { addScaled, dot, setSteepest } from "../vectors";

/** One step s, the change y that it made in the gradient, and the pair's weight in the two-loop recursion. */
interface Pair {
  s: Float64Array;
  y: Float64Array;
  sy: number;
  weight: number;
}

class LimitedMemoryBfgs implements DirectionRule {
  /** Oldest first. The first `count` are in use. */
  private readonly pairs: Pair[] = [];
  private count = 0;
  /** s·y / y·y of the newest pair: the inverse Hessian that the pairs correct. */
  private scale = 1;

  constructor(private readonly memory: number) {}

  restart(point: Point, direction: Direction): void {
    this.count = 0;
    this.scale = 1;
    setSteepest(point, direction);
  }

  advance(step: Step): null {
    const { to, direction } = step;
    this.remember(step);
    setSteepest(to, direction);
    this.applyInverseHessian(direction.vector);
    direction.slope = dot(to.g, direction.vector);
    direction.dd = dot(direction.vector, direction.vector);
    return null;
  }

  private remember({ from, to, alpha, direction, products }: Step): void {
    const sy = alpha * products.dy;
    // Only a search without a curvature condition gives such a pair, and it would cost positive definiteness.
    if (!(sy > 0)) return;
    const pair = this.vacantPair(to.g.length);
    const { s, y } = pair;
    const d = direction.vector;
    for (let i = 0; i < s.length; i++) s[i] = alpha * d[i];
    addScaled(y, to.g, -1, from.g);
    pair.sy = sy;
    this.scale = sy / products.yy;
  }

  private vacantPair(n: number): Pair {
    const { pairs } = this;
    if (this.count < this.memory) {
      return (pairs[this.count++] ??= { s: new Float64Array(n), y: new Float64Array(n), sy: 0, weight: 0 });
    }
    const oldest = pairs[0];
    pairs.copyWithin(0, 1);
    return (pairs[this.count - 1] = oldest);
  }

  /** The two-loop recursion. */
  private applyInverseHessian(d: Float64Array): void {
    for (let j = this.count - 1; j >= 0; j--) {
      const pair = this.pairs[j];
      pair.weight = dot(pair.s, d) / pair.sy;
      addScaled(d, d, -pair.weight, pair.y);
    }
    for (let i = 0; i < d.length; i++) d[i] *= this.scale;
    for (let j = 0; j < this.count; j++) {
      const { s, y, sy, weight } = this.pairs[j];
      addScaled(d, d, weight - dot(y, d) / sy, s);
    }
  }
}

export const lbfgs: DirectionSpec = {
  summary: "Limited-memory BFGS: a Newton-like direction from the last few steps.",
  source: `${HAGER_ZHANG}, §5`,
  guarantee: "descent",
  parameters: { memory: { default: 5, atLeast: 1 } },
  firstStep: "unit",
  create: ({ memory }) => new LimitedMemoryBfgs(memory),
};
