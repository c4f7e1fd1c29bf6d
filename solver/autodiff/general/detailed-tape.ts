import { chain } from "../derivatives";
import type { Operand, Operation } from "../recording";
import { siteAt, type SiteId } from "../sites";
import { Active, plain } from "./active";
import type { Scalar, Tape } from "./tape";

export const idOf = (value: unknown): number => (value instanceof Active ? value.tapeId : -1);

/** A growing table of numbers, with three in each row. */
class Triples {
  length = 0;
  private cells = new Float64Array(3 * 256);

  add(first: number, second: number, third: number): void {
    const at = 3 * this.length++;
    if (at === this.cells.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[at] = first;
    this.cells[at + 1] = second;
    this.cells[at + 2] = third;
  }

  get(row: number, column: 0 | 1 | 2): number {
    return this.cells[3 * row + column];
  }
}

/** The tape for diagnosis: every operation has an entry, with its site and all its operands. */
export class DetailedTape implements Tape {
  full = false;
  /** Called when the operation of this id is taken down. */
  watch?: { id: number; onReached(site: SiteId): void };
  /** Site, value, and the row just past its last operand. */
  private readonly entries = new Triples();
  private readonly names: string[] = [];
  /** Id, value and partial. */
  private readonly operands = new Triples();
  /** The operands that are no numbers, by row. */
  private readonly oddOperands = new Map<number, unknown>();
  private adjoints = new Float64Array(0);
  /** Of the operation being taken down: an active operand, and whether the result varies with x. */
  private source?: Active;
  private varies = false;

  constructor(
    protected readonly x: Float64Array,
    private readonly capacity: number,
  ) {}

  get length(): number {
    return this.x.length + this.entries.length;
  }

  unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar {
    if (!this.hasRoom()) return value;
    this.addOperand(a, partial);
    return this.addEntry(site, name, value);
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
    if (!this.hasRoom()) return value;
    this.addOperand(a, byA);
    this.addOperand(b, byB);
    return this.addEntry(site, name, value);
  }

  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar {
    if (!this.hasRoom()) return value;
    operands.forEach((operand, i) => this.addOperand(operand, partials[i]));
    return this.addEntry(site, name, value);
  }

  /** The reverse sweep from operation `resultId`. Returns the gradient. */
  sweep(resultId: number): Float64Array {
    const { entries, operands } = this;
    const n = this.x.length;
    const adjoints = (this.adjoints = new Float64Array(this.length));
    if (resultId >= 0) adjoints[resultId] = 1;
    for (let id = resultId; id >= n; id--) {
      for (let row = this.firstOperand(id - n); row < entries.get(id - n, 2); row++) {
        const parent = operands.get(row, 0);
        if (parent >= 0) adjoints[parent] += chain(adjoints[id], operands.get(row, 2));
      }
    }
    return adjoints.slice(0, n);
  }

  operation(id: number): Operation {
    const { entries, oddOperands } = this;
    const adjoint = this.adjoints[id];
    const entry = id - this.x.length;
    if (entry < 0) return { id, name: "input", value: this.x[id], operands: [], adjoint };
    const operands: Operand[] = [];
    for (let row = this.firstOperand(entry); row < entries.get(entry, 2); row++) {
      const value = oddOperands.has(row) ? oddOperands.get(row) : this.operands.get(row, 1);
      operands.push({ value, id: this.operands.get(row, 0), partial: this.operands.get(row, 2) });
    }
    const site = siteAt(entries.get(entry, 0));
    return { id, name: this.names[entry], site, value: entries.get(entry, 1), operands, adjoint };
  }

  private firstOperand(entry: number): number {
    return entry === 0 ? 0 : this.entries.get(entry - 1, 2);
  }

  private hasRoom(): boolean {
    this.full ||= this.length >= this.capacity;
    return !this.full;
  }

  private addOperand(operand: unknown, partial: number): void {
    const value = plain(operand);
    if (typeof value !== "number") this.oddOperands.set(this.operands.length, value);
    const isActive = operand instanceof Active;
    this.operands.add(idOf(operand), typeof value === "number" ? value : NaN, isActive ? partial : 0);
    if (!isActive) return;
    this.source = operand;
    this.varies ||= chain(operand.tapeScale, partial) !== 0;
  }

  private addEntry(site: SiteId, name: string, value: number): Scalar {
    const { length: id, source, varies } = this;
    if (id === this.watch?.id) this.watch.onReached(site);
    this.entries.add(site, value, this.operands.length);
    this.names.push(name);
    this.varies = false;
    return source ? new Active(value, id, Number(varies), source.evaluation) : value;
  }
}
