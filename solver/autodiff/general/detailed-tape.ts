import { chain } from "../derivatives";
import type { Operand, Operation } from "../recording";
import { siteAt, type SiteId } from "../sites";
import { Active, plain } from "./active";
import type { Scalar, Tape } from "./tape";

export const idOf = (value: unknown): number => (value instanceof Active ? value.tapeId : -1);

/** The tape for diagnosis: every operation has an entry, with its site and all its operands. */
export class DetailedTape implements Tape {
  full = false;
  /** Called when the operation of this id is taken down. */
  watch?: { id: number; onReached(site: SiteId): void };
  private readonly sites: SiteId[] = [];
  private readonly names: string[] = [];
  private readonly values: number[] = [];
  /** Entry i owns the operands from `operandBounds[i]` up to `operandBounds[i + 1]`. */
  private readonly operandBounds = [0];
  private readonly operandIds: number[] = [];
  private readonly operandValues: number[] = [];
  /** The operands that are no numbers, kept apart so that the array above stays unboxed. */
  private readonly oddOperands = new Map<number, unknown>();
  private readonly partials: number[] = [];
  private adjoints = new Float64Array(0);

  constructor(
    private readonly x: Float64Array,
    private readonly capacity: number,
  ) {}

  get length(): number {
    return this.x.length + this.values.length;
  }

  unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar {
    return this.nary(site, name, value, [a], [partial]);
  }

  binary(
    site: SiteId,
    name: string,
    value: number,
    a: unknown,
    byA: number,
    b: unknown,
    byB: number,
  ): Scalar {
    return this.nary(site, name, value, [a, b], [byA, byB]);
  }

  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar {
    const id = this.length;
    if (id >= this.capacity) this.full = true;
    if (this.full) return value;
    if (id === this.watch?.id) this.watch.onReached(site);
    let source: Active | undefined;
    let scale = 0;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      this.addOperand(operand, partials[i]);
      if (!(operand instanceof Active)) continue;
      source = operand;
      if (chain(operand.tapeScale, partials[i]) !== 0) scale = 1;
    }
    this.sites.push(site);
    this.names.push(name);
    this.values.push(value);
    this.operandBounds.push(this.operandIds.length);
    return source ? new Active(value, id, scale, source.evaluation) : value;
  }

  /** The reverse sweep from operation `resultId`. Returns the gradient. */
  sweep(resultId: number): Float64Array {
    const n = this.x.length;
    const adjoints = (this.adjoints = new Float64Array(this.length));
    if (resultId >= 0) adjoints[resultId] = 1;
    for (let id = resultId; id >= n; id--) {
      for (let at = this.operandBounds[id - n]; at < this.operandBounds[id - n + 1]; at++) {
        const parent = this.operandIds[at];
        if (parent >= 0) adjoints[parent] += chain(adjoints[id], this.partials[at]);
      }
    }
    return adjoints.slice(0, n);
  }

  operation(id: number): Operation {
    const adjoint = this.adjoints[id];
    const entry = id - this.x.length;
    if (entry < 0) return { id, name: "input", value: this.x[id], operands: [], adjoint };
    const operands: Operand[] = [];
    for (let at = this.operandBounds[entry]; at < this.operandBounds[entry + 1]; at++) {
      const value = this.oddOperands.has(at) ? this.oddOperands.get(at) : this.operandValues[at];
      operands.push({ value, id: this.operandIds[at], partial: this.partials[at] });
    }
    const site = siteAt(this.sites[entry]);
    return { id, name: this.names[entry], site, value: this.values[entry], operands, adjoint };
  }

  private addOperand(operand: unknown, partial: number): void {
    const value = plain(operand);
    if (typeof value !== "number") this.oddOperands.set(this.operandIds.length, value);
    this.operandValues.push(typeof value === "number" ? value : NaN);
    this.operandIds.push(idOf(operand));
    this.partials.push(partial);
  }
}
