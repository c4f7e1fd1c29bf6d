import { operationCodes, operationNames, unitRoundoffs } from "./operations";

/** A value that depends on x has the id of the operation that made it. A constant has −1. */
export interface Operand {
  id: number;
  value: unknown;
}

/** A test on a value that depends on x. */
export interface Comparison {
  operator: string;
  left: Operand;
  right: Operand;
  /** The number of operations recorded before it. */
  after: number;
  /** Equal for the tests that one place in the source makes. */
  site?: object | number;
}

type Column = Uint8Array | Int32Array | Float64Array;

function grown<Kind extends Column>(column: Kind): Kind {
  const larger = new (column.constructor as new (length: number) => Kind)(2 * column.length);
  larger.set(column);
  return larger;
}

/** One link of the chain rule. Zero wins over an infinite or NaN factor, so unused values poison nothing. */
export function chain(adjoint: number, partial: number): number {
  return adjoint === 0 || partial === 0 ? 0 : adjoint * partial;
}

/**
 * One evaluation of f, operation by operation. Ids 0 to n − 1 are the variables, and every other operation has
 * one or two operands, of which at most one is a constant.
 */
export class Tape {
  readonly n: number;
  length: number;
  /** The operation whose value f is, or −1 when f does not depend on x. */
  result = -1;
  comparisons: readonly Comparison[] = [];
  /** True when the evaluation used random numbers or the time, or changed something that outlives it. */
  isImpure = false;
  code: Uint8Array;
  /** Where in the source, as the recorder numbers the places. */
  site: Int32Array;
  value: Float64Array;
  left: Int32Array;
  right: Int32Array;
  constant: Float64Array;
  /** ∂value/∂operand, and 0 for a constant. */
  byLeft: Float64Array;
  byRight: Float64Array;
  /** ∂f/∂value, once the tape is closed. */
  adjoint = new Float64Array(0);

  constructor(x: Float64Array) {
    this.n = this.length = x.length;
    const room = x.length + 256;
    this.code = new Uint8Array(room);
    this.site = new Int32Array(room);
    this.value = new Float64Array(room);
    this.left = new Int32Array(room).fill(-1);
    this.right = new Int32Array(room).fill(-1);
    this.constant = new Float64Array(room);
    this.byLeft = new Float64Array(room);
    this.byRight = new Float64Array(room);
    this.value.set(x);
  }

  /** Adds an operation with no operands yet, and returns its id. */
  add(site: number, name: string, value: number): number {
    const id = this.length++;
    if (id === this.code.length) this.grow();
    this.code[id] = operationCodes.get(name) as number;
    this.site[id] = site;
    this.value[id] = value;
    this.left[id] = this.right[id] = -1;
    return id;
  }

  /** Names the result, and sweeps back from it. */
  close(result: number): void {
    const { left, right, byLeft, byRight } = this;
    if (this.adjoint.length !== this.length) this.adjoint = new Float64Array(this.length);
    const adjoint = this.adjoint.fill(0);
    this.result = result;
    if (result >= 0) adjoint[result] = 1;
    for (let id = result; id >= this.n; id--) {
      if (left[id] >= 0) adjoint[left[id]] += chain(adjoint[id], byLeft[id]);
      if (right[id] >= 0) adjoint[right[id]] += chain(adjoint[id], byRight[id]);
    }
  }

  /** A tape of the same operations with values of its own, to replay at another point. */
  twin(): Tape {
    const [value, byLeft, byRight] = [this.value, this.byLeft, this.byRight].map((column) =>
      column.slice(0, this.length),
    );
    return Object.assign(Object.create(Tape.prototype) as Tape, this, {
      value,
      byLeft,
      byRight,
      adjoint: new Float64Array(0),
    });
  }

  get gradient(): Float64Array {
    return this.adjoint.slice(0, this.n);
  }

  nameOf(id: number): string {
    return operationNames[this.code[id]];
  }

  leftValue(id: number): number {
    return this.left[id] < 0 ? this.constant[id] : this.value[this.left[id]];
  }

  rightValue(id: number): number {
    return this.right[id] < 0 ? this.constant[id] : this.value[this.right[id]];
  }

  /** The most that the rounding of one value changes f by, to first order. */
  roundingOf(id: number): number {
    const error = unitRoundoffs[this.code[id]] * Math.abs(this.value[id] * this.adjoint[id]);
    return error < Infinity ? error : 0;
  }

  /** A first-order bound on the rounding error in f: ε Σ |value × adjoint|, the variables included. */
  roundingBound(): number {
    let bound = 0;
    for (let id = 0; id < this.length; id++) bound += this.roundingOf(id);
    return bound;
  }

  /** Marks the operations that any of these was computed from, and themselves. */
  ancestorsOf(ids: Iterable<number>): Uint8Array {
    const marks = new Uint8Array(this.length);
    for (const id of ids) if (id >= 0) marks[id] = 1;
    for (let id = this.length - 1; id >= this.n; id--) {
      if (marks[id] && this.left[id] >= 0) marks[this.left[id]] = 1;
      if (marks[id] && this.right[id] >= 0) marks[this.right[id]] = 1;
    }
    return marks;
  }

  /** The variables that any of these operations was computed from, in order. */
  variablesBehind(ids: Iterable<number>): number[] {
    const marks = this.ancestorsOf(ids);
    const variables: number[] = [];
    for (let i = 0; i < this.n; i++) if (marks[i]) variables.push(i);
    return variables;
  }

  private grow(): void {
    this.code = grown(this.code);
    this.site = grown(this.site);
    this.value = grown(this.value);
    this.left = grown(this.left);
    this.right = grown(this.right);
    this.constant = grown(this.constant);
    this.byLeft = grown(this.byLeft);
    this.byRight = grown(this.byRight);
  }
}
