import type { Direction, InnerProducts } from "./parts";
import type { Point } from "./point";

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function maxNorm(a: Float64Array): number {
  let norm = 0;
  for (let i = 0; i < a.length; i++) norm = Math.max(norm, Math.abs(a[i]));
  return norm;
}

export function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** out = x + αd */
export function addScaled(out: Float64Array, x: Float64Array, alpha: number, d: Float64Array): void {
  let i = 0;
  // Every trial comes through here, and four entries a round are a third faster.
  for (; i + 3 < out.length; i += 4) {
    out[i] = x[i] + alpha * d[i];
    out[i + 1] = x[i + 1] + alpha * d[i + 1];
    out[i + 2] = x[i + 2] + alpha * d[i + 2];
    out[i + 3] = x[i + 3] + alpha * d[i + 3];
  }
  for (; i < out.length; i++) out[i] = x[i] + alpha * d[i];
}

/** Sets the norms of a point from its gradient. */
export function measureGradient(point: Point): void {
  point.gg = dot(point.g, point.g);
  point.gradientNorm = maxNorm(point.g);
}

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
