import { chain } from "../derivatives";
import type { SiteId } from "../sites";
import { Active } from "./active";

/** A value that may depend on x. */
export type Scalar = Active | number;

/**
 * Takes down operations that have at least one active operand, and returns their results. Entries 0 to n − 1
 * are the variables. A full tape returns plain numbers, so that the evaluation still runs to its end.
 */
export interface Tape {
  readonly full: boolean;
  unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar;
  binary(site: SiteId, name: string, value: number, a: unknown, byA: number, b: unknown, byB: number): Scalar;
  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar;
}

/** Two parents and two partials, and later an adjoint. */
const bytesPerEntry = 2 * 4 + 2 * 8 + 8;
const chunkBits = 14;
const chunkEntries = 1 << chunkBits;

interface Chunk {
  parents: Int32Array;
  partials: Float64Array;
}

const newChunk = (): Chunk => ({
  parents: new Int32Array(2 * chunkEntries),
  partials: new Float64Array(2 * chunkEntries),
});

/** The distance from x to an equal point is flat, and so is a plain number by the time that it is compared. */
function noteFlatZero(site: SiteId, operand: unknown): void {
  if (operand instanceof Active && operand.primal === 0) operand.evaluation.noteCloseCall(site);
}

/**
 * The tape for gradients. Only an operation that joins two different entries takes a new one: any other just
 * rescales its operand. It grows by chunks, so it never holds two copies of itself.
 */
export class GradientTape implements Tape {
  full = false;
  length = 0;
  /** The chunk being written. */
  private chunk = newChunk();
  private readonly chunks = [this.chunk];
  private readonly capacity: number;
  private adjoints = new Float64Array(0);

  constructor(
    private readonly n: number,
    maxBytes: number,
  ) {
    this.capacity = Math.floor(maxBytes / bytesPerEntry);
  }

  rewind(): void {
    this.length = 0;
    this.full = false;
  }

  unary(site: SiteId, _name: string, value: number, a: Active, partial: number): Scalar {
    const scale = chain(a.tapeScale, partial);
    if (scale === 0) noteFlatZero(site, a);
    return scale === 0 || this.full ? value : new Active(value, a.tapeId, scale, a.evaluation);
  }

  binary(
    site: SiteId,
    _name: string,
    value: number,
    a: unknown,
    byA: number,
    b: unknown,
    byB: number,
  ): Scalar {
    const left = a instanceof Active ? chain(a.tapeScale, byA) : 0;
    const right = b instanceof Active ? chain(b.tapeScale, byB) : 0;
    if (this.full) return value;
    if (left === 0 && right === 0) {
      noteFlatZero(site, a instanceof Active ? a : b);
      return value;
    }
    const source = (left === 0 ? b : a) as Active;
    let id = source.tapeId;
    let scale = left + right;
    if (left !== 0 && right !== 0 && id !== (b as Active).tapeId) {
      id = this.join(id, left, (b as Active).tapeId, right);
      scale = 1;
    }
    return scale === 0 ? value : new Active(value, id, scale, source.evaluation);
  }

  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar {
    let sum: Scalar = value;
    for (let i = 0; i < operands.length; i++)
      sum = this.binary(site, name, value, sum, 1, operands[i], partials[i]);
    return sum;
  }

  writeGradient(result: Scalar, gradient: Float64Array): void {
    if (typeof result === "number") gradient.fill(0);
    else this.sweep(result.tapeId, result.tapeScale, gradient);
  }

  /** The reverse sweep, for a result that is `scale` times the entry `id`. */
  sweep(id: number, scale: number, gradient: Float64Array): void {
    const size = this.n + this.length;
    if (this.adjoints.length < size) this.adjoints = new Float64Array(size);
    else this.adjoints.fill(0, 0, size);
    const { adjoints, n } = this;
    adjoints[id] = scale;
    for (let entry = id - n; entry >= 0;) {
      const { parents, partials } = this.chunks[entry >> chunkBits];
      for (let at = 2 * (entry & (chunkEntries - 1)); at >= 0; at -= 2) {
        const adjoint = adjoints[n + entry--];
        if (adjoint === 0) continue;
        adjoints[parents[at]] += adjoint * partials[at];
        adjoints[parents[at + 1]] += adjoint * partials[at + 1];
      }
    }
    gradient.set(adjoints.subarray(0, n));
  }

  /** Adds an entry, and returns its id. */
  join(a: number, byA: number, b: number, byB: number): number {
    const at = 2 * (this.length & (chunkEntries - 1));
    if (at === 0) this.turnChunk();
    const { parents, partials } = this.chunk;
    parents[at] = a;
    parents[at + 1] = b;
    partials[at] = byA;
    partials[at + 1] = byB;
    this.full = this.length >= this.capacity;
    return this.n + this.length++;
  }

  private turnChunk(): void {
    this.chunk = this.chunks[this.length >> chunkBits] ??= newChunk();
  }
}
