import { kernelsFor, type Kernels } from "../../../linear/kernels";
import type { Direction } from "../parts";

/** A step s and the change y that it made in the gradient. */
export interface Pair {
  readonly s: Float64Array;
  readonly y: Float64Array;
  sy: number;
  /** Its coefficient in the first loop of the recursion. */
  weight: number;
}

/** The latest pairs, and the inverse Hessian H that BFGS builds from them. */
export class PairHistory {
  readonly kernels: Kernels;
  count = 0;
  /** The pairs correct `factor` × `diagonal`. */
  readonly diagonal: Float64Array;
  /** Free for any use between directions. */
  readonly scratch: Float64Array;
  /** Oldest first. The first `count` are in use. */
  private readonly pairs: Pair[] = [];
  private readonly g: Float64Array;

  constructor(
    n: number,
    private readonly capacity: number,
    /** How many more vectors the caller will take from the kernels. */
    extraVectors = 0,
  ) {
    const kernels = (this.kernels = kernelsFor(n, 3 + 2 * capacity + extraVectors));
    this.diagonal = kernels.allocate().fill(1);
    this.g = kernels.allocate();
    this.scratch = kernels.allocate();
  }

  /** The pair from `age` steps ago. */
  recent(age: number): Pair {
    return this.pairs[this.count - 1 - age];
  }

  /** Makes room for a newest pair, which the caller fills. The oldest goes once there are `limit` of them. */
  push(limit = this.capacity): Pair {
    const { pairs, kernels } = this;
    if (this.count < Math.min(limit, this.capacity)) {
      return (pairs[this.count++] ??= { s: kernels.allocate(), y: kernels.allocate(), sy: 0, weight: 0 });
    }
    const oldest = pairs[0];
    for (let j = 1; j < this.count; j++) pairs[j - 1] = pairs[j];
    return (pairs[this.count - 1] = oldest);
  }

  /** Writes −Hg by the two-loop recursion, in which each pass also takes the product that the next one needs. */
  descend(gradient: Float64Array, factor: number, direction: Direction): void {
    const { pairs, count, kernels, g, scratch: q } = this;
    g.set(gradient);
    q.set(gradient);
    let product = kernels.dot(pairs[count - 1].s, q);
    for (let j = count - 1; j >= 0; j--) {
      const pair = pairs[j];
      pair.weight = product / pair.sy;
      product = kernels.addAndDot(q, -pair.weight, pair.y, j > 0 ? pairs[j - 1].s : q);
    }
    // The sign of −Hg comes in here.
    product = kernels.scaleAndDot(q, -factor, this.diagonal, pairs[0].y);
    for (let j = 0; j < count; j++) {
      const { s, sy, weight } = pairs[j];
      product = kernels.addAndDot(q, -weight - product / sy, s, j + 1 < count ? pairs[j + 1].y : g);
    }
    direction.vector.set(q);
    direction.slope = product;
    direction.dd = kernels.dot(q, q);
  }
}
