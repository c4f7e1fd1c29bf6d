import type { Point } from "../../model/point";
import type { Direction, InnerProducts } from "./parts";

/** Sets the norms of `to`, and every inner product that involves its gradient, in one pass. */
export function measureStep(from: Point, to: Point, d: Float64Array, products: InnerProducts): void {
  const g0 = from.g;
  const g = to.g;
  let gg = 0;
  let dg = 0;
  let yg = 0;
  let yy = 0;
  let largest = 0;
  for (let i = 0; i < g.length; i++) {
    const gi = g[i];
    const yi = gi - g0[i];
    gg += gi * gi;
    dg += d[i] * gi;
    yg += yi * gi;
    yy += yi * yi;
    const size = Math.abs(gi);
    if (size > largest) largest = size;
  }
  to.gg = products.gg = gg;
  to.gradientNorm = Number.isNaN(gg) ? NaN : largest;
  products.dg = dg;
  products.yg = yg;
  products.yy = yy;
  products.dy = dg - products.dg0;
}

/** d = −g */
export function setSteepest(point: Point, direction: Direction): void {
  const { g } = point;
  const d = direction.vector;
  for (let i = 0; i < d.length; i++) d[i] = -g[i];
  direction.slope = -point.gg;
  direction.dd = point.gg;
}

/** d = −θg + βd, with its slope and norm, in one pass. */
export function combine(direction: Direction, theta: number, g: Float64Array, beta: number): void {
  const d = direction.vector;
  let slope = 0;
  let dd = 0;
  for (let i = 0; i < d.length; i++) {
    const di = beta * d[i] - theta * g[i];
    d[i] = di;
    slope += di * g[i];
    dd += di * di;
  }
  direction.slope = slope;
  direction.dd = dd;
}
