import { Cholesky } from "../../linear/cholesky";
import { indicesWhere, withValue } from "../../linear/directions";
import { analyseFill, type Fill } from "../../linear/fill";
import type { Hessian } from "../../linear/hessian";
import { denseMatrix } from "../../linear/symmetric";
import { dot } from "../../linear/vectors";
import type { Box } from "../region/box";
import { replay } from "../tape/replay";
import { sweepTangents, type SecondOrder } from "../tape/second-order";
import type { SquaredTerm } from "../tape/squares";
import type { Tape } from "../tape/tape";
import type { Squares } from "./curvature";
import type { Structure } from "./structure";
import { linearVariables } from "./linear-variables";

/** Among more variables, the search for the linear ones and their dense fit would cost more than they save. */
const MOST_SEPARATED = 30;
/** A correction that leaves less than this share of a variable has cancelled most of its digits. */
const CANCELLED = 1e-6;

/** The c that makes ‖r + Σ cⱼ columnⱼ‖ least. A column that adds nothing to the others gets next to none. */
function leastSquaresOver(columns: Float64Array[], r: Float64Array): Float64Array | undefined {
  const normal = denseMatrix(columns.length);
  normal.value.set(columns.flatMap((a, j) => columns.slice(j).map((b) => dot(a, b))));
  const cholesky = new Cholesky(normal, analyseFill(normal) as Fill);
  const diagonal = Float64Array.from(columns, (column) => dot(column, column));
  if (!cholesky.factor(new Float64Array(columns.length), diagonal)) return undefined;
  const solution = cholesky.solve(Float64Array.from(columns, (column) => -dot(column, r)));
  return solution.every(Number.isFinite) ? solution : undefined;
}

interface Parts {
  /** The operation that adds the terms up. */
  total: number;
  structure: Structure;
  secondOrder: SecondOrder;
  box: Box | undefined;
  countSweeps(count: number): void;
}

/** The squared terms of a tape, with which its structure and its second order must be up to date. */
export class TapeSquares implements Squares {
  private knownLinear?: number[];
  /** For other points than the tape's own. */
  private scratch?: Tape;

  constructor(
    private readonly tape: Tape,
    private readonly terms: readonly SquaredTerm[],
    private readonly parts: Parts,
  ) {}

  /** ∂f/∂(Σ w r²) */
  private get factor(): number {
    return this.tape.adjoint[this.parts.total];
  }

  get sum(): number {
    const { value } = this.tape;
    return (
      this.factor * this.terms.reduce((sum, { residual, weight }) => sum + weight * value[residual] ** 2, 0)
    );
  }

  get linear(): readonly number[] {
    const { tape, terms } = this;
    const { box } = this.parts;
    const isUnbounded = (i: number): boolean =>
      !box || (box.lower[i] === -Infinity && box.upper[i] === Infinity);
    return (this.knownLinear ??= linearVariables(
      tape,
      terms,
      tape.n > MOST_SEPARATED ? [] : indicesWhere(tape.n, isUnbounded),
    ));
  }

  gaussNewton(): Hessian {
    return this.parts.structure.gaussNewton(this.factor);
  }

  bendAlong(v: Float64Array): { pull: Float64Array; curvature: number } | undefined {
    this.parts.countSweeps(1);
    const bend = this.parts.secondOrder.sweepTwice(v);
    const pull = this.pulledBack((residual) => bend[residual]);
    let curvature = 0;
    for (const { residual, weight } of this.terms)
      curvature += weight * this.tape.value[residual] * bend[residual];
    return pull && { pull, curvature: 2 * this.factor * curvature };
  }

  missAt(y: Float64Array, v: Float64Array): Float64Array | undefined {
    const { tape } = this;
    const { rows } = this.parts.structure;
    const there = this.replayedAt(y).value;
    return this.pulledBack((id) => there[id] - tape.value[id] - rows.scale[id] * rows.dot(rows.rowOf(id), v));
  }

  fitLinear(y: Float64Array): Float64Array | undefined {
    const { linear } = this;
    const fitted = this.correctLinear(y);
    if (fitted && linear.every((i) => Math.abs(fitted[i]) >= CANCELLED * Math.abs(y[i]))) return fitted;
    return this.correctLinear(y.map((value, i) => (linear.includes(i) ? 0 : value)));
  }

  private correctLinear(y: Float64Array): Float64Array | undefined {
    const scratch = this.replayedAt(y);
    const weighted = (values: Float64Array): Float64Array =>
      Float64Array.from(this.terms, ({ residual, weight }) => Math.sqrt(weight) * values[residual]);
    const zeros = new Float64Array(y.length);
    const tangent = new Float64Array(scratch.length);
    this.parts.countSweeps(this.linear.length);
    const columns = this.linear.map((i) =>
      weighted(sweepTangents(scratch, scratch, withValue(zeros, i, 1), tangent)),
    );
    const solution = leastSquaresOver(columns, weighted(scratch.value));
    const fitted = y.slice();
    solution?.forEach((amount, k) => (fitted[this.linear[k]] += amount));
    return solution && fitted;
  }

  private replayedAt(y: Float64Array): Tape {
    this.parts.countSweeps(1);
    replay((this.scratch ??= this.tape.twin()), y);
    return this.scratch;
  }

  /** Σ 2w u ∇r, if that is finite. */
  private pulledBack(u: (residual: number) => number): Float64Array | undefined {
    const { factor } = this;
    const { rows } = this.parts.structure;
    const sum = new Float64Array(this.tape.n);
    for (const { residual, weight } of this.terms) {
      rows.addTo(sum, 2 * factor * weight * u(residual) * rows.scale[residual], rows.rowOf(residual));
    }
    return Number.isFinite(dot(sum, sum)) ? sum : undefined;
  }
}
