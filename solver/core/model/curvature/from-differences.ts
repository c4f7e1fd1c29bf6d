import { Cholesky } from "../../linear/cholesky";
import { along, axis, difference, multiplied, typicalSizes } from "../../linear/directions";
import { analyseFill, type Fill } from "../../linear/fill";
import { Hessian, type Meter } from "../../linear/hessian";
import { denseMatrix, timesMatrix } from "../../linear/symmetric";
import { addScaled, dot } from "../../linear/vectors";
import { estimateDiagonal } from "../expansion/diagonal";
import { localLength, type Centre } from "../expansion/expansion";
import { GradientExpansion } from "../expansion/from-gradients";
import type { Point } from "../point";
import type { Probe } from "../probe";
import type { CurvatureSource, Measurement, Squares } from "./curvature";

/** The most variables for which every column is worth a difference. */
const MOST_DIFFERENCED = 200;
/** A one-sided difference of the residuals is most exact at this share of a variable. */
const RELATIVE_STEP = Math.sqrt(Number.EPSILON);
/** The same for a one-sided second difference. */
const SECOND_STEP = Math.cbrt(Number.EPSILON);
/** The share of a step over which the residuals' second derivative is taken (Transtrum and Sethna, 2012). */
const BEND_STEP = 0.1;

function denseHessian(n: number, entry: (i: number, j: number) => number, meter: Meter): Hessian {
  const matrix = denseMatrix(n);
  for (let j = 0, at = 0; j < n; j++) for (let i = j; i < n; i++) matrix.value[at++] = entry(i, j);
  const magnitude = new Float64Array(n).map((_, j) => Math.abs(matrix.value[matrix.start[j]]));
  const cholesky = new Cholesky(matrix, analyseFill(matrix) as Fill);
  return new Hessian({ times: (v) => timesMatrix(matrix, v), magnitude, cholesky, isWhole: true }, meter);
}

/** f = Σ r², with J from differences of the residuals that the function returns. */
class DifferencedSquares implements Squares {
  readonly linear = [];
  readonly sum: number;

  constructor(
    private readonly probe: Probe,
    private readonly centre: Centre,
    private readonly r: Float64Array,
    private readonly columns: Float64Array[],
    private readonly meter: Meter,
  ) {
    this.sum = dot(r, r);
  }

  gaussNewton(): Hessian {
    const { columns } = this;
    return denseHessian(columns.length, (i, j) => 2 * dot(columns[i], columns[j]), this.meter);
  }

  /**
   * 2(JᵀJ + Σ r∇²r). Only the second part, which is small near a fit, comes from second differences. Those of f itself
   * would drown the small eigenvalues of the first. Undefined when a residual has no value close by.
   */
  exact(): Hessian | undefined {
    const { centre, columns, probe, r } = this;
    const { x, sizes } = centre;
    const steps = x.map((_, j) => SECOND_STEP * sizes[j] * localLength(centre, axis(j, sizes)));
    const weightedChange = (...moved: number[]): number => {
      const y = x.slice();
      for (const j of moved) y[j] += steps[j];
      const there = probe.residuals(y);
      return there ? dot(r, difference(there, r)) : NaN;
    };
    probe.countSweep(x.length);
    const alone = x.map((_, j) => weightedChange(j));
    const omitted = Array.from(x, (_, i) =>
      x.slice(0, i + 1).map((_, j) => (weightedChange(i, j) - alone[i] - alone[j]) / steps[i] / steps[j]),
    );
    if (!omitted.every((row) => row.every(Number.isFinite))) return undefined;
    return denseHessian(x.length, (i, j) => 2 * (dot(columns[i], columns[j]) + omitted[i][j]), this.meter);
  }

  bendAlong(v: Float64Array): { pull: Float64Array; curvature: number } | undefined {
    const step = multiplied(v, BEND_STEP);
    const miss = this.missedBy(along(this.centre.x, step, 1), step);
    const bend = miss && multiplied(miss, 2 / BEND_STEP ** 2);
    return bend && { pull: this.pulledBack(bend), curvature: 2 * dot(this.r, bend) };
  }

  missAt(y: Float64Array, v: Float64Array): Float64Array | undefined {
    const miss = this.missedBy(y, v);
    return miss && this.pulledBack(miss);
  }

  fitLinear(): undefined {
    return undefined;
  }

  private missedBy(y: Float64Array, v: Float64Array): Float64Array | undefined {
    this.probe.countSweep();
    const there = this.probe.residuals(y);
    const miss = there && difference(there, this.r);
    if (miss) this.columns.forEach((column, j) => addScaled(miss, miss, -v[j], column));
    return miss;
  }

  private pulledBack(u: Float64Array): Float64Array {
    return Float64Array.from(this.columns, (column) => 2 * dot(column, u));
  }
}

function differencedSquares(probe: Probe, centre: Centre, meter: Meter): DifferencedSquares | undefined {
  const { x, sizes } = centre;
  const r = x.length <= MOST_DIFFERENCED ? probe.residuals(x) : undefined;
  if (!r) return undefined;
  probe.countSweep(x.length);
  const columns = Array.from(x, (_, j) => {
    const direction = axis(j, sizes);
    const length = RELATIVE_STEP * localLength(centre, direction);
    for (const t of [length, -length]) {
      const y = along(x, direction, t);
      const there = probe.residuals(y);
      if (there) return multiplied(difference(there, r), 1 / (y[j] - x[j]));
    }
    return new Float64Array(r.length);
  });
  return new DifferencedSquares(probe, centre, r, columns, meter);
}

/** Curvature with no source: from differences of the residuals where they are known, and else of the gradient. */
export class DifferenceCurvature implements CurvatureSource {
  constructor(
    private readonly probe: Probe,
    private readonly meter: Meter,
    private readonly start: Float64Array,
  ) {}

  measure(point: Point): Measurement {
    const { probe, meter } = this;
    const n = point.x.length;
    const sizes = typicalSizes(point.x, this.start);
    const centre = { x: point.x.slice(), f: point.f, gradient: point.wholeGradient(), sizes };
    const squares = differencedSquares(probe, centre, meter);
    const expansion = new GradientExpansion(centre, probe);
    const times = (v: Float64Array): Float64Array => expansion.product(v);
    const exact = (): Hessian => {
      if (n > MOST_DIFFERENCED)
        return new Hessian({ times, magnitude: estimateDiagonal(times, sizes), isWhole: false }, meter);
      const columns = Array.from(sizes, (_, j) => times(axis(j, sizes)));
      return denseHessian(n, (i, j) => (columns[j][i] / sizes[j] + columns[i][j] / sizes[i]) / 2, meter);
    };
    return { squares, exact: () => squares?.exact() ?? exact() };
  }
}
