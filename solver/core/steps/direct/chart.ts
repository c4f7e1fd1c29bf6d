import { along, indicesWhere } from "../../linear/directions";
import type { Box } from "../../model/region/box";

/** A bound bends the chart over this share of a variable's typical size. */
const BEND = 0.5;

/**
 * Coordinates without bounds for the variables that are not fixed. The chart folds back smoothly at each bound, so a
 * stencil can straddle one without leaving the box, and a minimum on it is the bottom of a parabola.
 */
export class Chart {
  /** The typical size of each coordinate. */
  readonly sizes: Float64Array;
  private readonly free: number[];

  /** `base` has the values of the fixed variables. */
  constructor(
    sizes: Float64Array,
    private readonly box: Box | undefined,
    private readonly base: Float64Array,
  ) {
    this.free = indicesWhere(base.length, (i) => !box?.isFixed(i));
    this.sizes = Float64Array.from(this.free, (i) =>
      Math.min(sizes[i], box ? box.upper[i] - box.lower[i] : Infinity),
    );
  }

  pointAt(u: Float64Array): Float64Array {
    const x = this.base.slice();
    this.free.forEach((i, k) => (x[i] = this.folded(k, u[k])));
    return x;
  }

  coordinatesOf(x: Float64Array): Float64Array {
    return Float64Array.from(this.free, (i, k) => {
      const { lower, upper, bend } = this.limitsOf(k);
      if (x[i] < lower + bend) return lower - bend + 2 * Math.sqrt(bend * (x[i] - lower));
      return x[i] > upper - bend ? upper + bend - 2 * Math.sqrt(bend * (upper - x[i])) : x[i];
    });
  }

  /** The point, with each variable on its bound if that is within `reach` of its coordinate. */
  onBounds(u: Float64Array, reach: Float64Array): Float64Array {
    const x = this.pointAt(u);
    this.free.forEach((i, k) => {
      const { lower, upper, bend } = this.limitsOf(k);
      const near = reach[k] ** 2 / bend;
      if (x[i] - lower <= near) x[i] = lower;
      else if (upper - x[i] <= near) x[i] = upper;
    });
    return x;
  }

  /** How far each variable moves when its coordinate moves by up to `reach`. */
  extentOf(u: Float64Array, reach: Float64Array): Float64Array {
    const [below, centre, above] = [-1, 0, 1].map((side) => this.pointAt(along(u, reach, side)));
    return centre.map((value, i) => Math.max(Math.abs(below[i] - value), Math.abs(above[i] - value)));
  }

  private limitsOf(k: number): { lower: number; upper: number; bend: number } {
    const i = this.free[k];
    return {
      lower: this.box?.lower[i] ?? -Infinity,
      upper: this.box?.upper[i] ?? Infinity,
      bend: BEND * this.sizes[k],
    };
  }

  /** The identity in the middle, and a parabola within a bend of each bound. */
  private folded(k: number, u: number): number {
    const { lower, upper, bend } = this.limitsOf(k);
    const [first, last] = [lower - bend, upper + bend];
    const period = 2 * (last - first);
    let t = u < first ? first + ((first - u) % period) : u > last ? last - ((u - last) % period) : u;
    t = t > last ? 2 * last - t : t < first ? 2 * first - t : t;
    if (t < lower + bend) return Math.min(upper, lower + (t - first) ** 2 / (4 * bend));
    return t > upper - bend ? Math.max(lower, upper - (last - t) ** 2 / (4 * bend)) : t;
  }
}
