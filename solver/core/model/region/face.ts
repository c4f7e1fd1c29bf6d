import { eliminate, type Elimination } from "../../linear/elimination";
import { indicesWhere } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Model, SourceCode } from "../problem";
import { Composition } from "../tape/composition";
import type { Tape } from "../tape/tape";
import type { Box } from "./box";
import type { Constraints, Linearization } from "./constraints";
import { appendLagrangian } from "./lagrangian";

/** The bounds and the constraints that are taken as equations. */
export interface WorkingSet {
  /** 1 for each variable that stays where it is. */
  held: Uint8Array;
  /** Rows of the constraints, whose gradients are independent over the other variables. */
  rows: readonly number[];
}

/** Enough for Newton's method to reach a triple root. */
const MOST_CORRECTIONS = 100;
/** The slopes are renewed when a correction is more than this share of the one before. */
const SLOW = 0.1;
/** Corrections that stop shrinking below this share of the typical sizes are rounding. */
const ARRIVED = 1e-10;
/** A variable with less room than this share of its size is a poor one to solve for, but may be the only one. */
const LEAST_ROOM = 1e-6;
const LEAST_FOLLOWING = 1e-3;

/**
 * f on a face of the feasible region, as a function of the variables that are left free (the reduced gradient
 * method of Abadie and Carpentier). One basic variable is solved for by each equation. Past a bound the function is
 * its own mirror image, so whoever explores it stays in the box. Past another constraint it is NaN.
 */
export class Face {
  /** The variable behind each coordinate. */
  readonly free: number[];
  readonly model: Model;
  private readonly weights: Float64Array;
  private readonly elimination: Elimination;

  /** Undefined when the equations are not independent. `tolerance` is by how much any other row may be broken. */
  static at(...parts: ConstructorParameters<typeof Face>): Face | undefined {
    const face = new Face(...parts);
    return face.elimination.basic.length === face.set.rows.length ? face : undefined;
  }

  constructor(
    private readonly whole: Model,
    private readonly box: Box,
    readonly set: WorkingSet,
    private readonly place: { x: Float64Array; sizes: Float64Array; linear?: Linearization },
    private readonly tolerance: (row: number) => number = () => 0,
  ) {
    const { x, sizes, linear } = place;
    const roomOf = (i: number): number => Math.min(x[i] - box.lower[i], box.upper[i] - x[i], sizes[i]);
    const weights = x.map((_, i) => (set.held[i] ? 0 : Math.max(roomOf(i), LEAST_ROOM * sizes[i])));
    const rows = linear ? set.rows.map((row) => linear.gradient(row)) : [];
    this.elimination = eliminate(rows, weights) ?? { basic: [], reduced: [], inverse: [] };
    this.weights = new Float64Array(x.length);
    for (const i of this.elimination.basic) this.weights[i] = weights[i];
    this.free = indicesWhere(x.length, (i) => !set.held[i] && this.weights[i] === 0);
    this.model = {
      n: this.free.length,
      calls: whole.calls,
      defect: whole.defect,
      approximateGradient: whole.approximateGradient || linear?.isRecorded(set.rows) === false,
      value: (z) => this.value(z),
      valueAndGradient: (z, gradient) => this.valueAndGradient(z, gradient),
      sourceCode: whole.sourceCode && this.sourceOf(whole.sourceCode),
    };
  }

  /** The coordinates of a point, or of a move. */
  reduce(x: Float64Array): Float64Array {
    const z = new Float64Array(this.free.length);
    for (let k = 0; k < z.length; k++) z[k] = x[this.free[k]];
    return z;
  }

  /** The move along the face, to first order. */
  liftMove(move: Float64Array): Float64Array {
    const { basic, reduced } = this.elimination;
    const lifted = new Float64Array(this.whole.n);
    this.free.forEach((i, k) => (lifted[i] = move[k]));
    const follow = reduced.map((row) => -dot(row, lifted));
    basic.forEach((i, k) => (lifted[i] = follow[k]));
    return lifted;
  }

  /** The variables that are solved for and that follow this move by more than a trace. */
  followers(move: Float64Array): number[] {
    const lifted = this.liftMove(move);
    const shareOf = (i: number): number => Math.abs(lifted[i]) / this.place.sizes[i];
    const most = this.free.reduce((largest, i) => Math.max(largest, shareOf(i)), 0);
    return this.elimination.basic.filter((i) => shareOf(i) > LEAST_FOLLOWING * most);
  }

  /** The feasible point that has these coordinates, if one is found. */
  lift(z: Float64Array): Float64Array | undefined {
    const { free, place } = this;
    const x = place.x.slice();
    for (let k = 0; k < z.length; k++) x[free[k]] = this.mirrored(free[k], z[k]);
    const constraints = place.linear?.constraints;
    if (!constraints) return x;
    const along = this.liftMove(this.reduce(x).map((value, k) => value - place.x[free[k]]));
    for (const i of this.elimination.basic) x[i] += along[i];
    const values = this.correct(x, constraints);
    const isMet = (value: number, row: number): boolean =>
      constraints.violation(row, value) <= 0 || constraints.violation(row, value) <= this.tolerance(row);
    const own = new Set(this.set.rows);
    return values?.every((value, row) => own.has(row) || isMet(value, row)) ? x : undefined;
  }

  /** For each of the rows, the λ at which ∇f + Σ λⱼ∇cⱼ is 0 in the basic variables. */
  multipliers(gradient: Float64Array, { basic, inverse } = this.elimination): Float64Array {
    return Float64Array.from(
      basic,
      (_, j) => -basic.reduce((sum, i, k) => sum + inverse[k][j] * gradient[i], 0),
    );
  }

  private mirrored(i: number, value: number): number {
    const [lower, upper] = [this.box.lower[i], this.box.upper[i]];
    if (value < lower) return Math.min(upper, lower + (lower - value));
    return value > upper ? Math.max(lower, upper - (value - upper)) : value;
  }

  /** dx/dz */
  private senseOf(i: number, value: number): number {
    if (value >= this.box.lower[i] && value <= this.box.upper[i]) return 1;
    return this.box.inwards(i, this.mirrored(i, value)) === 0 ? -1 : 0;
  }

  private eliminationAt(linear: Linearization): Elimination | undefined {
    return eliminate(
      this.set.rows.map((row) => linear.gradient(row)),
      this.weights,
    );
  }

  /** Newton's method on the basic variables. Returns the values of all rows where it arrives. */
  private correct(x: Float64Array, constraints: Constraints): Float64Array | undefined {
    const { sizes } = this.place;
    let elimination: Elimination | undefined = this.elimination;
    let before = Infinity;
    for (let count = 0; elimination && count < MOST_CORRECTIONS; count++) {
      this.box.project(x);
      const values = constraints.values(x);
      const residuals = Float64Array.from(this.set.rows, (row) => values[row]);
      const measure = ({ basic, inverse }: Elimination): number =>
        basic.reduce((most, i, k) => Math.max(most, Math.abs(dot(inverse[k], residuals)) / sizes[i]), 0);
      let length = measure(elimination);
      if (length === 0 || (length <= ARRIVED && length >= before)) return values;
      if (length > ARRIVED && length > SLOW * before) {
        elimination = this.eliminationAt(constraints.at(x));
        length = elimination ? measure(elimination) : NaN;
      }
      if (!elimination || !(length < before)) return undefined;
      const { basic, inverse } = elimination;
      basic.forEach((i, k) => (x[i] -= dot(inverse[k], residuals)));
      before = length;
    }
    return before <= ARRIVED && !this.box.project(x) ? constraints.values(x) : undefined;
  }

  private value(z: Float64Array): number {
    const x = this.lift(z);
    return x ? this.whole.value(x) : NaN;
  }

  /** The equations to first order at a point of the face. */
  private tangentAt(x: Float64Array): { linear?: Linearization; elimination?: Elimination } {
    const linear = this.set.rows.length > 0 ? this.place.linear?.constraints.at(x) : undefined;
    return { linear, elimination: linear ? this.eliminationAt(linear) : this.elimination };
  }

  private valueAndGradient(z: Float64Array, gradient: Float64Array): number {
    const x = this.lift(z);
    const elimination = x && this.tangentAt(x).elimination;
    if (!x || !elimination) return NaN;
    const whole = new Float64Array(x.length);
    const f = this.whole.valueAndGradient(x, whole);
    const { basic, reduced } = elimination;
    this.free.forEach((i, k) => {
      let slope = whole[i];
      for (let j = 0; j < basic.length; j++) slope -= reduced[j][i] * whole[basic[j]];
      gradient[k] = this.senseOf(i, z[k]) * slope;
    });
    return f;
  }

  private sourceOf(source: SourceCode): SourceCode {
    const { reduced } = this.elimination;
    const links = reduced.reduce(
      (sum, row) => sum + row.reduce((count, entry) => count + Number(entry !== 0), 0),
      0,
    );
    return {
      operations: source.operations + 2 * links,
      isDifferentiated: source.isDifferentiated,
      mayRound: source.mayRound,
      record: (z, maxOperations) => {
        const x = this.lift(z);
        const tape = x && source.record(x, maxOperations);
        return x && tape && this.composed(z, x, tape);
      },
    };
  }

  /** The Lagrangian along the tangent plane, which has the value, the slope and the curvature of f along the face. */
  private composed(z: Float64Array, x: Float64Array, tape: Tape): Tape | undefined {
    const { free, set } = this;
    if (free.length === x.length && this.box.contains(z)) return tape;
    const { linear, elimination } = this.tangentAt(x);
    if (!elimination) return undefined;
    const composition = new Composition(z);
    const inputs = new Int32Array(x.length).fill(-1);
    free.forEach((i, k) => {
      const sense = this.senseOf(i, z[k]);
      inputs[i] = sense === 1 ? k : composition.shifted(composition.scaled(k, sense), x[i] + z[k]);
    });
    const moves = linear ? free.map((i) => composition.shifted(inputs[i], -x[i])) : [];
    elimination.basic.forEach((variable, j) => {
      const row = elimination.reduced[j];
      const move = free.reduce(
        (sum, i, k) => composition.sum(sum, composition.scaled(moves[k], -row[i])),
        -1,
      );
      inputs[variable] = composition.shifted(move, x[variable]);
    });
    const f = composition.append(tape, inputs)[tape.result] ?? -1;
    if (!linear || f < 0) return composition.close(f);
    const multipliers = this.multipliers(tape.gradient, elimination);
    const result = appendLagrangian(composition, inputs, f, linear, { rows: set.rows, multipliers });
    if (result === undefined) return undefined;
    // The terms λc are only rounding, which a replay in double-double precision takes for a correction.
    composition.tape.value[result] = tape.value[tape.result];
    return composition.close(result);
  }
}
