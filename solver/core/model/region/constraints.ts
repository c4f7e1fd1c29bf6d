import { withValue } from "../../linear/directions";
import { addScaled } from "../../linear/vectors";
import { chain, type Tape } from "../tape/tape";
import type { Box } from "./box";

/** A recording with several results. */
export interface RecordedValues {
  tape: Tape;
  /** The operation behind each value, or −1 for one that does not depend on x. */
  outputs: readonly number[];
}

/** One comparison, as c(x) ≤ 0 or c(x) = 0. A comparison of arrays has a value of c for each entry. */
export interface Constraint {
  readonly isEquality: boolean;
  readonly count: number;
  /** True when f means nothing where this is broken, as behind a wall in its code. */
  readonly isHard?: boolean;
  /** It may throw, which counts as NaN. */
  values(x: Float64Array): Float64Array;
  /** Without a recording, its slopes come from differences. */
  record?(x: Float64Array): RecordedValues | undefined;
}

/** The relative step at which a second-order difference's truncation and rounding errors balance. */
const RELATIVE_STEP = Math.cbrt(Number.EPSILON);

function valuesOrNaN(constraint: Constraint, x: Float64Array): Float64Array {
  try {
    return constraint.values(x);
  } catch {
    return new Float64Array(constraint.count).fill(NaN);
  }
}

/** The constraints of a problem, as one list of rows. */
export class Constraints {
  /** For each row, the constraint that it belongs to, and its place in that. */
  readonly rows: { owner: number; entry: number; isEquality: boolean; isHard: boolean }[];

  /** `start` hints at the sizes of the variables. */
  constructor(
    readonly list: readonly Constraint[],
    readonly box: Box,
    readonly start: Float64Array,
  ) {
    this.rows = list.flatMap(({ count, isEquality, isHard = false }, owner) =>
      Array.from({ length: count }, (_, entry) => ({ owner, entry, isEquality, isHard })),
    );
  }

  get count(): number {
    return this.rows.length;
  }

  /** NaN outside the box. */
  values(x: Float64Array): Float64Array {
    const values = new Float64Array(this.count);
    if (!this.box.contains(x)) return values.fill(NaN);
    let at = 0;
    for (const constraint of this.list) {
      values.set(valuesOrNaN(constraint, x), at);
      at += constraint.count;
    }
    return values;
  }

  /** By how much a row with this value is broken. */
  violation(row: number, value: number): number {
    return this.rows[row].isEquality ? Math.abs(value) : Math.max(value, 0);
  }

  at(x: Float64Array): Linearization {
    return new Linearization(this, x.slice());
  }
}

/** Σ w ∇value over the outputs of a recording, by one reverse sweep. */
function sweepBack({ tape, outputs }: RecordedValues, weightOf: (entry: number) => number): Float64Array {
  const { n, left, right, byLeft, byRight } = tape;
  const adjoint = new Float64Array(tape.length);
  outputs.forEach((id, entry) => id >= 0 && (adjoint[id] += weightOf(entry)));
  for (let id = tape.length - 1; id >= n; id--) {
    if (adjoint[id] === 0) continue;
    if (left[id] >= 0) adjoint[left[id]] += chain(adjoint[id], byLeft[id]);
    if (right[id] >= 0) adjoint[right[id]] += chain(adjoint[id], byRight[id]);
  }
  return adjoint.slice(0, n);
}

/** The constraints to first order at one point. Nothing is recorded or differenced until it is asked for. */
export class Linearization {
  readonly values: Float64Array;
  private readonly recordings = new Map<number, RecordedValues | undefined>();
  private readonly differenced = new Map<number, Float64Array[]>();
  private readonly gradients = new Map<number, Float64Array>();

  constructor(
    readonly constraints: Constraints,
    readonly x: Float64Array,
  ) {
    this.values = constraints.values(x);
  }

  recording(owner: number): RecordedValues | undefined {
    if (!this.recordings.has(owner))
      this.recordings.set(owner, this.constraints.list[owner].record?.(this.x));
    return this.recordings.get(owner);
  }

  /** Whether the slopes of these rows are exact. */
  isRecorded(rows: Iterable<number>): boolean {
    for (const row of rows) if (!this.recording(this.constraints.rows[row].owner)) return false;
    return true;
  }

  /** The gradient of one row. It is shared: copy it to change it. */
  gradient(row: number): Float64Array {
    const { owner, entry } = this.constraints.rows[row];
    const recording = this.recording(owner);
    if (!recording) return this.differences(owner)[entry];
    const gradient = this.gradients.get(row) ?? sweepBack(recording, (other) => Number(other === entry));
    this.gradients.set(row, gradient);
    return gradient;
  }

  /** Adds Σ wⱼ ∇cⱼ to `sum`. */
  addWeighted(sum: Float64Array, weights: Float64Array): void {
    let at = 0;
    this.constraints.list.forEach(({ count }, owner) => {
      const own = weights.subarray(at, (at += count));
      if (own.every((weight) => weight === 0)) return;
      const recording = this.recording(owner);
      if (!recording) own.forEach((w, entry) => w && addScaled(sum, sum, w, this.differences(owner)[entry]));
      else
        addScaled(
          sum,
          sum,
          1,
          sweepBack(recording, (entry) => own[entry]),
        );
    });
  }

  private differences(owner: number): Float64Array[] {
    const known = this.differenced.get(owner);
    if (known) return known;
    const { x } = this;
    const { box, list, start } = this.constraints;
    const constraint = list[owner];
    const here = valuesOrNaN(constraint, x);
    const gradients = Array.from(here, () => new Float64Array(x.length));
    for (let i = 0; i < x.length; i++) {
      if (box.isFixed(i)) continue;
      const size = Math.max(Math.abs(x[i]), 0.01 * Math.min(Math.abs(start[i]) || 1, 1));
      const [below, above] = [x[i] - box.lower[i], box.upper[i] - x[i]];
      const step = Math.min(RELATIVE_STEP * size, Math.max(below, above) / 4);
      // Two more points give the slope of the parabola through all three, on one side or on both.
      const moves = below <= step ? [step, 2 * step] : above <= step ? [-step, -2 * step] : [step, -step];
      const [p, q] = moves.map((move) => x[i] + move - x[i]);
      const [u, v] = [p, q].map((move) => valuesOrNaN(constraint, withValue(x, i, x[i] + move)));
      here.forEach((value, k) => {
        gradients[k][i] = (((u[k] - value) * q) / p - ((v[k] - value) * p) / q) / (q - p);
      });
    }
    this.differenced.set(owner, gradients);
    return gradients;
  }
}
