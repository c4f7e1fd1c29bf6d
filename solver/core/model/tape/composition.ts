import { Tape, type Comparison, type Operand } from "./tape";

/** Builds one tape from others and from sums. An id of −1 stands for a constant. */
export class Composition {
  readonly tape: Tape;
  private readonly comparisons: Comparison[] = [];

  constructor(x: Float64Array) {
    this.tape = new Tape(x);
  }

  /**
   * Copies a tape whose variables are the operations `inputs`, and returns the new id of each of its operations. It
   * takes `only` those that are marked, and puts `standIns` in the place of some.
   */
  append(
    source: Tape,
    inputs: ArrayLike<number>,
    { only, standIns }: { only?: Uint8Array; standIns?: Map<number, number> } = {},
  ): Int32Array {
    const { tape } = this;
    const ids = new Int32Array(source.length).fill(-1);
    ids.set(inputs);
    const idOf = (id: number): number => (id < 0 ? -1 : ids[id]);
    const moved = ({ id, value }: Operand): Operand => ({ id: idOf(id), value });
    let next = 0;
    for (let id = source.n; id <= source.length; id++) {
      for (; next < source.comparisons.length && source.comparisons[next].after <= id; next++) {
        const comparison = source.comparisons[next];
        const [left, right] = [moved(comparison.left), moved(comparison.right)];
        if (left.id >= 0 || right.id >= 0)
          this.comparisons.push({ ...comparison, left, right, after: tape.length });
      }
      if (id === source.length) break;
      const [a, b] = [idOf(source.left[id]), idOf(source.right[id])];
      ids[id] = standIns?.get(id) ?? -1;
      if ((a < 0 && b < 0) || only?.[id] === 0 || ids[id] >= 0) continue;
      const copy = (ids[id] = tape.add(source.site[id], source.nameOf(id), source.value[id]));
      this.link(copy, a, source.byLeft[id], b, source.byRight[id]);
      tape.constant[copy] = a < 0 ? source.leftValue(id) : b < 0 ? source.rightValue(id) : 0;
    }
    tape.isImpure ||= source.isImpure;
    return ids;
  }

  /** factor × a */
  scaled(a: number, factor: number): number {
    if (a < 0 || factor === 0) return -1;
    return factor === 1 ? a : this.withConstant("*", a, factor, this.tape.value[a] * factor, factor);
  }

  /** a + constant */
  shifted(a: number, constant: number): number {
    return a < 0 ? -1 : this.withConstant("+", a, constant, this.tape.value[a] + constant, 1);
  }

  /** a + b, less either of them that is a constant. */
  sum(a: number, b: number): number {
    if (a < 0 || b < 0) return Math.max(a, b);
    const id = this.tape.add(-1, "+", this.tape.value[a] + this.tape.value[b]);
    this.link(id, a, 1, b, 1);
    return id;
  }

  /** a² */
  squared(a: number): number {
    return a < 0 ? -1 : this.withConstant("**", a, 2, this.tape.value[a] ** 2, 2 * this.tape.value[a]);
  }

  /** Notes that the formula changes where a passes this value. */
  compare(a: number, value: number): void {
    const { tape } = this;
    if (a >= 0)
      this.comparisons.push({
        operator: ">",
        left: { id: a, value: tape.value[a] },
        right: { id: -1, value },
        after: tape.length,
      });
  }

  close(result: number): Tape {
    this.tape.comparisons = this.comparisons;
    this.tape.close(result);
    return this.tape;
  }

  private withConstant(name: string, a: number, constant: number, value: number, partial: number): number {
    const id = this.tape.add(-1, name, value);
    this.link(id, a, partial, -1, 0);
    this.tape.constant[id] = constant;
    return id;
  }

  private link(id: number, a: number, byA: number, b: number, byB: number): void {
    const { tape } = this;
    tape.left[id] = a;
    tape.right[id] = b;
    tape.byLeft[id] = a < 0 ? 0 : byA;
    tape.byRight[id] = b < 0 ? 0 : byB;
  }
}
