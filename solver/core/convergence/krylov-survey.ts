import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import type { Probe } from "./probe";
import type { Remainder } from "./remainder";

/** Sign patterns of period 1, 2 and 4. One of them adds up the entries of any tridiagonal row. */
const SIGN_MASKS = [0, 1, 2];
/** Conjugate gradients have nothing left to find once r·Mr has shrunk by this much. */
const SOLVED = 1e-20;
/** A step of this share of the reach settles the matter, and dwarfs the differences that would follow it. */
const FAR = 1e-3;

/**
 * For many variables: a few steps of conjugate gradients on Newton's equations. Each variable is weighed by its
 * own curvature, so one that lags behind shows in the first step however little it matters to f.
 */
export class KrylovSurvey {
  private readonly compliance: Float64Array;
  private readonly residual: Float64Array;
  private readonly v: Float64Array;
  private readonly product: Float64Array;

  constructor(
    n: number,
    private readonly probe: Probe,
  ) {
    this.compliance = new Float64Array(n);
    this.residual = new Float64Array(n);
    this.v = new Float64Array(n);
    this.product = new Float64Array(n);
  }

  run(point: Point, remainder: Remainder, maxDirections: number): void {
    const { compliance, residual, v, product } = this;
    this.measureCompliance(point);
    residual.set(point.g);
    const firstSize = this.residualSize();
    let size = firstSize;
    let beta = 0;
    for (let count = 0; count < maxDirections && size > SOLVED * firstSize; count++) {
      for (let i = 0; i < v.length; i++) v[i] = beta * v[i] - compliance[i] * residual[i];
      const reading = this.probe.read(point, v, product);
      reading.slope = dot(residual, v);
      remainder.add(v, reading);
      if (Math.abs(reading.slope) >= FAR * reading.reach * reading.curvature) return;
      addScaled(residual, residual, -reading.slope / reading.curvature, product);
      const previousSize = size;
      size = this.residualSize();
      beta = size / previousSize;
    }
  }

  private residualSize(): number {
    const { compliance, residual } = this;
    let sum = 0;
    for (let i = 0; i < residual.length; i++) sum += compliance[i] * residual[i] * residual[i];
    return sum;
  }

  /** How far each variable moves for a unit change in its slope, when all of them move at once. */
  private measureCompliance(point: Point): void {
    const { compliance, v, probe } = this;
    const { x, g } = point;
    const change = this.product.fill(0);
    for (let i = 0; i < v.length; i++) compliance[i] = probe.shortMove(i, x[i]);
    for (const mask of SIGN_MASKS) {
      for (let i = 0; i < v.length; i++) v[i] = i & mask ? -compliance[i] : compliance[i];
      const moved = probe.visit(point, 1, v);
      if (!moved.isFinite) continue;
      for (let i = 0; i < v.length; i++) change[i] = Math.max(change[i], Math.abs(moved.g[i] - g[i]));
    }
    for (let i = 0; i < v.length; i++) {
      // A slope that did not change at all is given the curvature that rounding could have hidden.
      const seen = Math.max(change[i], Number.EPSILON * Math.abs(g[i]));
      compliance[i] = seen > 0 ? compliance[i] / seen : 0;
    }
  }
}
