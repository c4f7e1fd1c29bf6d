import { norm } from "../../core/model/tape/operations";
import { chain, Tape as CoreTape } from "../../core/model/tape/tape";
import { binaryPartials, extremumPartial } from "../derivatives";
import type { Operand, Operation } from "../recording";
import { siteAt, type SiteId } from "../sites";
import { Active, plain } from "./active";
import type { Scalar, Tape } from "./tape";

export const idOf = (value: unknown): number => (value instanceof Active ? value.tapeId : -1);

/** Takes down every operation, with its site and its operands, for the judge and for diagnosis. */
export class DetailedTape implements Tape {
  full = false;
  readonly entries: CoreTape;
  /** Called when the operation of this id is taken down. */
  watch?: { id: number; onReached(site: SiteId): void };
  /** The constant operands that are no numbers, by operation. */
  private readonly oddConstants = new Map<number, unknown>();
  private readonly rightConstants = new Map<number, unknown>();
  private readonly unaryCodes = new Set<number>();

  constructor(
    x: Float64Array,
    private readonly capacity: number,
  ) {
    this.entries = new CoreTape(x);
  }

  get length(): number {
    return this.entries.length;
  }

  unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar {
    const result = this.add(site, name, value, a, partial, 0, 0);
    if (result instanceof Active) this.unaryCodes.add(this.entries.code[result.tapeId]);
    return result;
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
    return this.add(site, name, value, a, byA, b, byB);
  }

  /** Math.max, Math.min and Math.hypot are taken apart into operations of one or two operands. */
  nary(site: SiteId, name: string, value: number, operands: unknown[]): Scalar {
    const numberOf = (operand: unknown): number => Number(plain(operand));
    const join = (
      joining: string,
      result: number,
      a: unknown,
      byA: number,
      b: unknown,
      byB: number,
    ): Scalar =>
      a instanceof Active || b instanceof Active
        ? this.binary(site, joining, result, a, byA, b, byB)
        : result;
    if (name === "Math.hypot") {
      const squares = operands.map((a) => {
        const base = numberOf(a);
        return join("**", base * base, a, binaryPartials["**"][0](base, 2), 2, 0);
      });
      const sum = squares.reduce((a, b) => join("+", numberOf(a) + numberOf(b), a, 1, b, 1));
      return sum instanceof Active ? this.unary(site, norm, value, sum, value && 0.5 / value) : value;
    }
    // The operands that tie share the slope equally, so the winner so far counts once for each of its own.
    let ties = 1;
    return operands.reduce((a, b) => {
      const [u, v] = [numberOf(a), numberOf(b)];
      const result = name === "Math.max" ? Math.max(u, v) : Math.min(u, v);
      ties = u === v ? ties + 1 : result === u ? ties : 1;
      const byB = extremumPartial(v, result, ties);
      return join(name, result, a, u === v ? (ties - 1) / ties : 1 - byB, b, byB);
    }) as Scalar;
  }

  operation(id: number): Operation {
    const { entries, oddConstants } = this;
    const [value, adjoint] = [entries.value[id], entries.adjoint[id]];
    if (id < entries.n) return { id, name: "input", value, operands: [], adjoint };
    const constant = oddConstants.has(id) ? oddConstants.get(id) : entries.constant[id];
    const operand = (source: number, partial: number): Operand => ({
      id: source,
      value: source < 0 ? constant : entries.value[source],
      partial,
    });
    const operands = [operand(entries.left[id], entries.byLeft[id])];
    if (!this.unaryCodes.has(entries.code[id]))
      operands.push(operand(entries.right[id], entries.byRight[id]));
    if (operands[1] && this.rightConstants.has(id)) operands[1].value = this.rightConstants.get(id);
    const name = entries.nameOf(id);
    return {
      id,
      name: name === norm ? "Math.hypot" : name,
      site: siteAt(entries.site[id]),
      value,
      operands,
      adjoint,
    };
  }

  private add(
    site: SiteId,
    name: string,
    value: number,
    a: unknown,
    byA: number,
    b: unknown,
    byB: number,
  ): Scalar {
    const { entries } = this;
    this.full ||= entries.length >= this.capacity;
    if (this.full) return value;
    if (entries.length === this.watch?.id) this.watch.onReached(site);
    const id = entries.add(site, name, value);
    let varies = false;
    if (a instanceof Active) {
      entries.left[id] = a.tapeId;
      entries.byLeft[id] = byA;
      varies = chain(a.tapeScale, byA) !== 0;
    }
    if (b instanceof Active) {
      entries.right[id] = b.tapeId;
      entries.byRight[id] = byB;
      varies ||= chain(b.tapeScale, byB) !== 0;
    }
    if (entries.left[id] < 0 || entries.right[id] < 0) {
      const constant = plain(entries.left[id] < 0 ? a : b);
      entries.constant[id] = Number(constant);
      // In a sparse tape, neither operand may have an entry.
      if (entries.left[id] < 0 && entries.right[id] < 0) this.rightConstants.set(id, plain(b));
      if (typeof constant !== "number") this.oddConstants.set(id, constant);
    }
    return new Active(value, id, Number(varies), ((a instanceof Active ? a : b) as Active).evaluation);
  }
}
