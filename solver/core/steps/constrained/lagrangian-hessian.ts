import { axis, difference, indicesWhere } from "../../linear/directions";
import { addScaled, dot } from "../../linear/vectors";
import type { Probe } from "../../model/probe";
import type { Linearization } from "../../model/region/constraints";
import { appendLagrangian } from "../../model/region/lagrangian";
import { Composition } from "../../model/tape/composition";
import { SecondOrder } from "../../model/tape/second-order";

/** The most operations that one exact Hessian may sweep: some tenths of a second. */
const MOST_WORK = 5e7;
/** Powell's damping keeps this share of the old curvature along a step. */
const KEPT_CURVATURE = 0.2;

/** The rows of ∇²(f + Σ λⱼcⱼ), and a bound on the rounding in f. Undefined without recordings. */
export function exactHessian(
  probe: Probe,
  linear: Linearization,
  multipliers: Float64Array,
): { rows: Float64Array[]; noise: number } | undefined {
  const { x, constraints } = linear;
  const tape = probe.record(x, MOST_WORK / x.length);
  if (!tape) return undefined;
  const composition = new Composition(x);
  const inputs = [...x.keys()];
  const f = composition.append(tape, inputs)[tape.result] ?? -1;
  const rows = indicesWhere(multipliers.length, (row) => multipliers[row] !== 0);
  const result = appendLagrangian(composition, inputs, f, linear, {
    rows,
    multipliers: rows.map((row) => multipliers[row]),
  });
  if (result === undefined) return undefined;
  const lagrangian = composition.close(result);
  const secondOrder = new SecondOrder(lagrangian);
  const ones = x.map(() => 1);
  const rowOf = (i: number): Float64Array => {
    if (constraints.box.isFixed(i)) return new Float64Array(x.length);
    probe.countSweep();
    return secondOrder.product(axis(i, ones));
  };
  return { rows: inputs.map(rowOf), noise: lagrangian.roundingBound() };
}

/** BFGS with Powell's damping (1978), which stays positive definite where the Lagrangian is not. */
export class DampedBfgs {
  readonly rows: Float64Array[];
  private isGuess = true;

  constructor(diagonal: Float64Array) {
    this.rows = Array.from(diagonal, (_, i) => axis(i, diagonal));
  }

  /** `y` is the change in the gradient of the Lagrangian over the step `s`. */
  update(s: Float64Array, y: Float64Array): void {
    const { rows } = this;
    const times = (): Float64Array => Float64Array.from(rows, (row) => dot(row, s));
    const sy = dot(s, y);
    if (!y.every(Number.isFinite)) return;
    if (this.isGuess && sy > 0) {
      const factor = sy / dot(s, times());
      rows.forEach((row, i) => (row[i] *= factor));
    }
    this.isGuess = false;
    const bs = times();
    const sbs = dot(s, bs);
    if (!(sbs > 0)) return;
    const share = sy >= KEPT_CURVATURE * sbs ? 1 : ((1 - KEPT_CURVATURE) * sbs) / (sbs - sy);
    const r = bs.slice();
    addScaled(r, bs, share, difference(y, bs));
    const sr = dot(s, r);
    rows.forEach((row, i) => {
      addScaled(row, row, -bs[i] / sbs, bs);
      addScaled(row, row, r[i] / sr, r);
    });
  }
}
