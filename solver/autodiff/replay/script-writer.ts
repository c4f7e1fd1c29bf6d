import { isActive, plain, type Active } from "../general/active";
import type { Scalar, Tape } from "../general/tape";
import type { Witness, WriteLog } from "../general/witness";
import type { SiteId } from "../sites";
import { Code, codes, listSteps, Step, type Script } from "./script";

/** A slot of a replay holds a value, a scale and an entry of the tape. */
const bytesPerSlot = 8 + 8 + 4;

/** A list of numbers that grows. */
class Column<Items extends Int32Array | Float64Array> {
  length = 0;

  constructor(private items: Items) {}

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new (this.items.constructor as new (length: number) => Items)(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  trimmed(): Items {
    return this.items.slice(0, this.length) as Items;
  }
}

/** The slot of the constant 0, which also stands for an operand that an instruction lacks. */
const zero = -1;

/**
 * Takes down an evaluation as a script, with a guard wherever the program looked at a value. The gradient's tape
 * does the computing, so the evaluation goes exactly as it would with no writer.
 */
export class ScriptWriter implements Witness, Tape {
  /** True if the script would take more than its share of memory. */
  isTooLong = false;
  private isRepeatable = true;
  private hasPowers = false;
  private result = zero;
  private tape!: Tape;
  private readonly instructions = new Column(new Int32Array(256));
  private readonly lists = new Column(new Int32Array(256));
  private readonly constants = new Column(new Float64Array(256));
  private slots: number;

  constructor(
    private readonly n: number,
    private readonly maxBytes: number,
    readonly writes: WriteLog | undefined,
  ) {
    this.slots = n;
    this.constants.push(0);
  }

  get full(): boolean {
    return this.tape.full;
  }

  /** Undefined if the evaluation cannot be replayed. */
  finish(): Script | undefined {
    if (!this.isRepeatable) return undefined;
    const { n, result, hasPowers } = this;
    const [instructions, lists] = [this.instructions.trimmed(), this.lists.trimmed()];
    return { n, instructions, lists, constants: this.constants.trimmed(), result, hasPowers };
  }

  follow(tape: Tape): Tape {
    this.tape = tape;
    return this;
  }

  unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar {
    const result = this.tape.unary(site, name, value, a, partial);
    return this.define(result, codes.get(name), this.slotOf(a), zero);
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
    const result = this.tape.binary(site, name, value, a, byA, b, byB);
    const code = codes.get(name);
    this.hasPowers ||= code === Code.Power && b !== 2;
    return this.define(result, code, this.slotOf(a), this.slotOf(b));
  }

  nary(site: SiteId, name: string, value: number, operands: unknown[], partials: number[]): Scalar {
    const result = this.tape.nary(site, name, value, operands, partials);
    const start = this.lists.length;
    if (this.isRepeatable) for (const operand of operands) this.lists.push(this.slotOf(operand));
    return this.define(result, listSteps.get(name), start, operands.length);
  }

  noteBranch(operator: string, a: unknown, b: unknown): void {
    const [u, v] = [plain(a), plain(b)];
    if (typeof u !== "number" || typeof v !== "number") {
      // A number never equals null or undefined, and is never identical to anything but a number.
      const isSettled = /^[=!]==$/.test(operator) || (/^[=!]=$/.test(operator) && (u == null || v == null));
      if (!isSettled) this.noteUnrepeatable();
    } else if (operator.startsWith("Number.")) {
      this.write(u === v ? Step.Whole : Step.Fractional, this.slotOf(a), zero);
    } else if (operator[0] === "<" || operator[0] === ">") {
      this.guard(u < v ? Step.Less : u > v ? Step.Greater : Step.Level, a, b);
    } else this.guard(u === v ? Step.Equal : Step.Unequal, a, b);
  }

  noteMatch(a: unknown, b: unknown): void {
    const [u, v] = [plain(a), plain(b)];
    if ((isActive(a) || isActive(b)) && typeof u === "number" && typeof v === "number")
      this.guard(u === v ? Step.Match : Step.Mismatch, a, b);
  }

  noteFiniteness(value: unknown): void {
    if (isActive(value)) this.write(Step.Finite, value.scriptSlot, zero);
  }

  noteUnrepeatable(): void {
    this.isRepeatable = false;
  }

  noteResult(result: unknown): void {
    this.result = this.slotOf(result);
  }

  private guard(step: Step, a: unknown, b: unknown): void {
    this.write(step, this.slotOf(a), this.slotOf(b));
  }

  /** The tape hands back a plain number for a result with no slope, and what becomes of that is not seen. */
  private define(result: Scalar, code: number | undefined, a: number, b: number): Scalar {
    if (code === undefined) this.noteUnrepeatable();
    const slot = this.write(code ?? 0, a, b);
    if (typeof result === "number") this.write(Step.Flat, slot, this.slotOf(result));
    else result.scriptSlot = slot;
    return result;
  }

  private write(code: number, a: number, b: number): number {
    if (!this.isRepeatable) return zero;
    const { instructions, lists, constants } = this;
    instructions.push(code);
    instructions.push(a);
    instructions.push(b);
    const bytes = 4 * (instructions.length + lists.length) + bytesPerSlot * (this.slots + constants.length);
    if (bytes > this.maxBytes) {
      this.isTooLong = true;
      this.noteUnrepeatable();
    }
    return this.slots++;
  }

  private slotOf(operand: unknown): number {
    if (isActive(operand)) return operand.scriptSlot;
    const constant = Number(plain(operand));
    // The sign of a zero varies from point to point, as in 0 * x, and would make equal scripts differ.
    if (constant === 0 || !this.isRepeatable) return zero;
    this.constants.push(constant);
    return -this.constants.length;
  }
}
