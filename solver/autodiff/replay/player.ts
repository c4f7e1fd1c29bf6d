import { isCloseCall } from "../close-call";
import { binaryPartials, extremumPartial, hypotPartial, unaryPartials } from "../derivatives";
import type { GradientTape } from "../general/tape";
import { Code, Step, unaryNames, type Script } from "./script";

const unaryFunctions = unaryNames.map((name) => Reflect.get(Math, name) as (a: number) => number);
const unarySlopes = unaryNames.map((name): ((a: number, result: number) => number) => unaryPartials[name]);
const [powerByBase, powerByExponent] = binaryPartials["**"];

/** What the instructions met on the way, as an `Evaluation` would have noted it. */
export interface Sightings {
  hasTie: boolean;
  hasCloseCall: boolean;
  orderings: number;
  /**
   * Whether a variable was exactly zero, or a value made of one or two, as in x − 1 or x − y. Longer sums are left
   * out, since a cross product or an elimination makes such zeros at every point.
   */
  hasZero: boolean;
}

/**
 * Runs a script at any point, and fills the gradient's tape entry for entry as the program would. So the gradient
 * is the same to the last bit, whichever of the two it comes from.
 */
export class Player {
  readonly sightings: Sightings = { hasTie: false, hasCloseCall: false, orderings: 0, hasZero: false };
  /** The constants come first, so a slot's place in the arrays is this much further on. */
  private readonly base: number;
  private readonly instructions: Int32Array;
  private readonly lists: Int32Array;
  private readonly result: number;
  /** The fields of an `Active`, by place. A scale of zero marks a plain number. */
  private readonly values: Float64Array;
  private readonly scales: Float64Array;
  private readonly entries: Int32Array;

  constructor({ n, instructions, lists, constants, result }: Script) {
    this.base = constants.length;
    this.instructions = instructions;
    this.lists = lists;
    this.result = this.base + result;
    const size = this.base + n + instructions.length / 3;
    this.values = new Float64Array(size);
    this.scales = new Float64Array(size).fill(1, this.base, this.base + n);
    this.entries = new Int32Array(size);
    this.values.set(constants.toReversed());
    for (let i = 0; i < n; i++) this.entries[this.base + i] = i;
  }

  /** f at x, or NaN if a guard fails. `tape` must be empty. */
  play(x: Float64Array, tape: GradientTape): number {
    const { sightings } = this;
    sightings.hasTie = sightings.hasCloseCall = false;
    sightings.orderings = 0;
    sightings.hasZero = x.includes(0);
    this.values.set(x, this.base);
    return this.run(this.base + x.length, tape) && !tape.full ? this.values[this.result] : NaN;
  }

  /** After a `play` that gave a number. */
  writeGradient(tape: GradientTape, gradient: Float64Array): void {
    const scale = this.scales[this.result];
    if (scale === 0) gradient.fill(0);
    else tape.sweep(this.entries[this.result], scale, gradient);
  }

  /** The usual functions have cases of their own, since a call through a table boxes its numbers. */
  private run(first: number, tape: GradientTape): boolean {
    const { instructions, values, scales, entries, base } = this;
    for (let at = 0, place = first; at < instructions.length; at += 3, place++) {
      const code: Code = instructions[at];
      if (instructions[at] < 0) {
        if (this.step(instructions[at], instructions[at + 1], instructions[at + 2], place, tape)) continue;
        return false;
      }
      const a = base + instructions[at + 1];
      const b = base + instructions[at + 2];
      const u = values[a];
      const v = values[b];
      const scaleOfA = scales[a];
      const scaleOfB = scales[b];
      let value: number;
      let byA = 1;
      let byB = 0;
      switch (code) {
        case Code.Add:
          value = u + v;
          byB = 1;
          break;
        case Code.Subtract:
          value = u - v;
          byB = -1;
          break;
        case Code.Multiply:
          value = u * v;
          byA = v;
          byB = u;
          break;
        case Code.Divide:
          value = u / v;
          byA = 1 / v;
          byB = -value / v;
          break;
        case Code.Power:
          value = v === 2 ? u * u : u ** v;
          byA = v === 2 ? 2 * u : +powerByBase(u, v);
          if (scales[b] !== 0) byB = +powerByExponent(u, v, value);
          break;
        case Code.Negate:
          value = -u;
          byA = -1;
          break;
        case Code.Abs:
          value = Math.abs(u);
          byA = +unaryPartials.abs(u);
          break;
        case Code.Sqrt:
          value = Math.sqrt(u);
          byA = +unaryPartials.sqrt(u, value);
          break;
        case Code.Exp:
          byA = value = Math.exp(u);
          break;
        case Code.Log:
          value = Math.log(u);
          byA = 1 / u;
          break;
        case Code.Sin:
          value = Math.sin(u);
          byA = Math.cos(u);
          break;
        case Code.Cos:
          value = Math.cos(u);
          byA = -Math.sin(u);
          break;
        case Code.Sign:
          value = Math.sign(u);
          byA = 0;
          if (scales[a] !== 0 && isCloseCall(u, 0)) this.sightings.hasCloseCall = true;
          break;
        case Code.Remainder:
          value = u % v;
          byB = +binaryPartials["%"][1](u, v, value);
          break;
        case Code.Atan2:
          value = Math.atan2(u, v);
          byA = +binaryPartials.atan2[0](u, v);
          byB = +binaryPartials.atan2[1](u, v);
          break;
        case Code.Max:
        case Code.Min:
          value = code === Code.Max ? Math.max(u, v) : Math.min(u, v);
          byA = +extremumPartial(u, value, u === v ? 2 : 1);
          byB = +extremumPartial(v, value, u === v ? 2 : 1);
          break;
        case Code.Hypot:
          value = Math.hypot(u, v);
          byA = +hypotPartial(u, value);
          byB = +hypotPartial(v, value);
          break;
        default:
          value = +unaryFunctions[code - Code.Unary](u);
          byA = +unarySlopes[code - Code.Unary](u, value);
      }
      values[place] = value;
      // Nearly every operation is one of these three, and a call of `link` would box its partials.
      const left = scaleOfA * byA;
      const right = scaleOfB * byB;
      const hasLeft = left > 0 || left < 0;
      const hasRight = right > 0 || right < 0;
      if (hasLeft && right === 0) {
        entries[place] = entries[a];
        scales[place] = left;
      } else if (hasRight && left === 0) {
        entries[place] = entries[b];
        scales[place] = right;
      } else if (hasLeft && hasRight && entries[a] !== entries[b]) {
        entries[place] = tape.join(entries[a], left, entries[b], right);
        scales[place] = 1;
      } else this.link(place, a, byA, b, byB, tape);
      if (value === 0 && scales[place] !== 0 && Math.max(entries[a], entries[b]) < first - base)
        this.sightings.hasZero = true;
    }
    return true;
  }

  /** `GradientTape.binary`, on places. */
  private link(place: number, a: number, byA: number, b: number, byB: number, tape: GradientTape): void {
    const { scales, entries } = this;
    const left = scales[a] === 0 || byA === 0 ? 0 : scales[a] * byA;
    const right = scales[b] === 0 || byB === 0 ? 0 : scales[b] * byB;
    if (left !== 0 && right !== 0 && entries[a] !== entries[b]) {
      entries[place] = tape.join(entries[a], left, entries[b], right);
      scales[place] = 1;
      return;
    }
    if (left === 0 && right === 0) this.noteFlat(scales[a] === 0 ? b : a);
    entries[place] = entries[left === 0 ? b : a];
    scales[place] = left + right;
  }

  private noteFlat(operand: number): void {
    if (this.scales[operand] !== 0 && this.values[operand] === 0) this.sightings.hasCloseCall = true;
  }

  /** Returns false for a guard that fails. NaN fails them all. */
  private step(step: Step, first: number, second: number, place: number, tape: GradientTape): boolean {
    if (step <= Step.MaxOfList) return (this.ofList(step, first, second, place, tape), true);
    const { values, scales, entries } = this;
    const a = this.base + first;
    const b = this.base + second;
    const u = values[a];
    let v = values[b];
    if (step === Step.Flat) return scales[a] === 0 && u === v;
    if (step === Step.Finite) return Number.isFinite(u);
    if (step === Step.Match) return u === v;
    if (step === Step.Mismatch) return u < v || u > v;
    if (step <= Step.Whole) v = Math.round(u);
    // As in `branch`, a comparison of plain numbers or of a value with itself decides nothing.
    const isSame = scales[a] === scales[b] && (scales[a] === 0 || (entries[a] === entries[b] && u === v));
    if (!isSame) {
      if (step >= Step.Greater) this.sightings.orderings++;
      if (u === v) this.sightings.hasTie = true;
      if (isCloseCall(u, v)) this.sightings.hasCloseCall = true;
    }
    if (step === Step.Less) return u < v;
    if (step === Step.Greater) return u > v;
    if (step === Step.Whole) return Number.isSafeInteger(u);
    return step === Step.Level || step === Step.Equal ? u === v : u < v || u > v;
  }

  /** `GradientTape.nary`, on places. */
  private ofList(step: Step, start: number, count: number, place: number, tape: GradientTape): void {
    const { values, lists, base } = this;
    const operands: number[] = [];
    for (let i = 0; i < count; i++) operands.push(values[base + lists[start + i]]);
    const isHypot = step === Step.HypotOfList;
    const value = (isHypot ? Math.hypot : step === Step.MaxOfList ? Math.max : Math.min)(...operands);
    let ties = 0;
    for (const operand of operands) if (operand === value) ties++;
    values[place] = value;
    this.scales[place] = 0;
    for (let i = 0; i < count; i++) {
      const partial = isHypot ? hypotPartial(operands[i], value) : extremumPartial(operands[i], value, ties);
      this.link(place, place, 1, base + lists[start + i], partial, tape);
    }
  }
}
