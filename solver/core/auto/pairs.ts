import type { Direction } from "../parts";
import { dot } from "../vectors";

/** A step s and the change y that it made in the gradient. */
export interface Pair {
  readonly s: Float64Array;
  readonly y: Float64Array;
  sy: number;
  /** Its coefficient in the first loop of the recursion. */
  weight: number;
}

/** q += a·u, and then v·q. */
function addAndDot(q: Float64Array, a: number, u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < q.length; i++) sum += v[i] * (q[i] += a * u[i]);
  return sum;
}

/** The latest pairs, and the inverse Hessian H that BFGS builds from them. */
export class PairHistory {
  /** Oldest first. The first `count` are in use. */
  private readonly pairs: Pair[] = [];
  count = 0;

  constructor(
    private readonly n: number,
    private readonly capacity: number,
  ) {}

  /** The pair from `age` steps ago. */
  recent(age: number): Pair {
    return this.pairs[this.count - 1 - age];
  }

  /** Makes room for a newest pair, which the caller fills. */
  push(): Pair {
    const { pairs, n } = this;
    if (this.count < this.capacity) {
      return (pairs[this.count++] ??= { s: new Float64Array(n), y: new Float64Array(n), sy: 0, weight: 0 });
    }
    const oldest = pairs[0];
    pairs.copyWithin(0, 1);
    return (pairs[this.count - 1] = oldest);
  }

  /** Writes −Hg, where H corrects `factor` × `diagonal`. Each pass of the two-loop recursion starts the next. */
  descend(g: Float64Array, factor: number, diagonal: Float64Array, direction: Direction): void {
    const { pairs, count } = this;
    const q = direction.vector;
    for (let i = 0; i < q.length; i++) q[i] = -g[i];
    let product = dot(pairs[count - 1].s, q);
    for (let j = count - 1; j >= 0; j--) {
      const pair = pairs[j];
      pair.weight = product / pair.sy;
      product = addAndDot(q, -pair.weight, pair.y, j > 0 ? pairs[j - 1].s : pair.y);
    }
    for (let i = 0; i < q.length; i++) q[i] *= factor * diagonal[i];
    product = dot(pairs[0].y, q);
    for (let j = 0; j < count; j++) {
      const { s, sy, weight } = pairs[j];
      product = addAndDot(q, weight - product / sy, s, j + 1 < count ? pairs[j + 1].y : g);
    }
    direction.slope = product;
    direction.dd = dot(q, q);
  }
}
