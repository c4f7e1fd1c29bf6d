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

/**
 * The tape for gradients. Only an operation that joins two different entries takes a new one: any other just
 * rescales its operand. It grows by chunks, so it never holds two copies of itself.
 */
export class GradientTape implements Tape {
  full = false;
  private readonly chunks: Chunk[] = [];
  private readonly capacity: number;
  private length = 0;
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

  unary(_site: SiteId, _name: string, value: number, a: Active, partial: number): Scalar {
    return this.scaled(value, a, chain(a.tapeScale, partial));
  }

  binary(
    _site: SiteId,
    _name: string,
    value: number,
    a: unknown,
    byA: number,
    b: unknown,
    byB: number,
  ): Scalar {
    const left = a instanceof Active ? chain(a.tapeScale, byA) : 0;
    const right = b instanceof Active ? chain(b.tapeScale, byB) : 0;
    if (right === 0) return this.scaled(value, a as Active, left);
    if (left === 0) return this.scaled(value, b as Active, right);
    return this.join(value, a as Active, left, b as Active, right);
  }

  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar {
    return operands.reduce<Scalar>(
      (sum, a, i) => this.binary(site, name, value, sum, 1, a, partials[i]),
      value,
    );
  }

  /** The reverse sweep. */
  writeGradient(result: Scalar, gradient: Float64Array): void {
    if (typeof result === "number") return void gradient.fill(0);
    const size = this.n + this.length;
    if (this.adjoints.length < size) this.adjoints = new Float64Array(size);
    else this.adjoints.fill(0, 0, size);
    const { adjoints, n } = this;
    adjoints[result.tapeId] = result.tapeScale;
    for (let entry = result.tapeId - n; entry >= 0; entry--) {
      const adjoint = adjoints[n + entry];
      if (adjoint === 0) continue;
      const { parents, partials } = this.chunks[entry >> chunkBits];
      const at = 2 * (entry % chunkEntries);
      adjoints[parents[at]] += adjoint * partials[at];
      adjoints[parents[at + 1]] += adjoint * partials[at + 1];
    }
    gradient.set(adjoints.subarray(0, n));
  }

  private scaled(value: number, a: Active, scale: number): Scalar {
    return scale === 0 || this.full ? value : new Active(value, a.tapeId, scale, a.evaluation);
  }

  private join(value: number, a: Active, left: number, b: Active, right: number): Scalar {
    if (a.tapeId === b.tapeId) return this.scaled(value, a, left + right);
    if (this.length >= this.capacity) this.full = true;
    if (this.full) return value;
    const { parents, partials } = (this.chunks[this.length >> chunkBits] ??= {
      parents: new Int32Array(2 * chunkEntries),
      partials: new Float64Array(2 * chunkEntries),
    });
    const at = 2 * (this.length % chunkEntries);
    parents[at] = a.tapeId;
    parents[at + 1] = b.tapeId;
    partials[at] = left;
    partials[at + 1] = right;
    return new Active(value, this.n + this.length++, 1, a.evaluation);
  }
}
