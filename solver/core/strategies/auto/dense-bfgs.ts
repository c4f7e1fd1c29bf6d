import type { Direction, DirectionRule, Step } from "../../steps/line-search/parts";
import type { Point } from "../../model/point";
import { addScaled, dot } from "../../linear/vectors";
import { descendBySizes, guessSquaredSizes } from "../../steps/line-search/directions/sizes";

/**
 * BFGS with the whole inverse Hessian H. It never forgets and never rescales, so H can grow as lopsided as a kink
 * demands, and the steps follow a crease in f down to its lowest point.
 */
export class DenseBfgs implements DirectionRule {
  private readonly rows: Float64Array[];
  private readonly squaredSizes: Float64Array;
  private readonly y: Float64Array;
  private readonly hy: Float64Array;

  constructor(n: number) {
    this.rows = Array.from({ length: n }, () => new Float64Array(n));
    this.squaredSizes = new Float64Array(n);
    this.y = new Float64Array(n);
    this.hy = new Float64Array(n);
  }

  restart(point: Point, direction: Direction): void {
    const { rows, squaredSizes } = this;
    guessSquaredSizes(point, squaredSizes);
    const factor = descendBySizes(point, squaredSizes, direction);
    for (let i = 0; i < rows.length; i++) rows[i].fill(0)[i] = factor * squaredSizes[i];
  }

  advance({ from, to, alpha, direction }: Step): null {
    const { rows, y, hy } = this;
    const d = direction.vector;
    addScaled(y, to.g, -1, from.g);
    const dy = dot(d, y);
    for (let i = 0; i < d.length; i++) hy[i] = dot(rows[i], y);
    const weight = alpha + dot(y, hy) / dy;
    for (let i = 0; i < d.length; i++) {
      addScaled(rows[i], rows[i], (weight * d[i] - hy[i]) / dy, d);
      addScaled(rows[i], rows[i], -d[i] / dy, hy);
    }
    for (let i = 0; i < d.length; i++) d[i] = -dot(rows[i], to.g);
    direction.slope = dot(to.g, d);
    direction.dd = dot(d, d);
    return null;
  }
}
