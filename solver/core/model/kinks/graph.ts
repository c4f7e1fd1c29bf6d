import { isExtremum, isPower, isShortFloat, norm } from "../tape/operations";
import type { Tape } from "../tape/tape";
import { curves } from "./curves";

/** With zᵢ = weightᵢ × operandᵢ. */
export const Kind = {
  Input: 0,
  /** constant + Σ zᵢ */
  Sum: 1,
  /** A smooth operation of two operands. The node's constant is its code on the tape. */
  Curve: 2,
  /** ‖z‖₂, of which |z| is the simplest. */
  Norm: 3,
  /** constant × max zᵢ. A minimum has the constant and its weights at −1. */
  Max: 4,
} as const;
type Kind = (typeof Kind)[keyof typeof Kind];

/** f as sums, smooth operations and kinks. Each node's operands come before it, and the variables come first. */
export interface Graph {
  readonly n: number;
  readonly length: number;
  readonly result: number;
  readonly kind: Uint8Array;
  readonly constant: Float64Array;
  /** Node k has the operands from `first[k]` up to `first[k + 1]`. */
  readonly first: Int32Array;
  readonly operand: Int32Array;
  readonly weight: Float64Array;
  /** The Norms and Maxes at which the slope of f can jump. */
  readonly kinks: Int32Array;
}

export type Term = readonly [node: number, weight: number];

/**
 * Condenses a tape. A chain of additions and constant factors becomes one Sum, which is ten times faster to sweep,
 * and a chain of Math.max becomes one Max, whose operands can then be weighed against each other.
 */
export class GraphBuilder {
  private readonly kind: number[] = [];
  private readonly constant: number[] = [];
  /** The tape's operation behind each node. */
  private readonly origin: number[] = [];
  private readonly first = [0];
  private readonly operand: number[] = [];
  private readonly weight: number[] = [];
  private readonly uses: Int32Array;
  private readonly nodes: Int32Array;
  private readonly constants = new Map<number, number>();

  /** `kept` are operations that must have a node, though f may not use them. */
  constructor(
    private readonly tape: Tape,
    kept: readonly number[] = [],
  ) {
    const { n, length, left, right, result } = tape;
    const uses = (this.uses = new Int32Array(length));
    this.nodes = new Int32Array(length).fill(-1);
    const isAbsorbed = new Uint8Array(length);
    for (const id of [result, ...kept]) if (id >= 0) uses[id] += 2;
    for (let id = length - 1; id >= n; id--) {
      if (uses[id] > 0 && left[id] >= 0) uses[left[id]]++;
      if (uses[id] > 0 && right[id] >= 0) uses[right[id]]++;
    }
    for (let id = n; id < length; id++) {
      if (uses[id] === 0) continue;
      if (this.absorbs(id, left[id])) isAbsorbed[left[id]] = 1;
      if (this.absorbs(id, right[id])) isAbsorbed[right[id]] = 1;
    }
    for (let id = 0; id < length; id++) {
      if (id < n) this.nodes[id] = this.close(Kind.Input, 0, id);
      else if (uses[id] > 0 && !isAbsorbed[id]) this.nodes[id] = this.condense(id);
    }
  }

  /** The node of an operation that is kept, or else of a constant. */
  nodeOf(id: number, constant = NaN): number {
    if (id >= 0) return this.nodes[id];
    let node = this.constants.get(constant);
    if (node === undefined) this.constants.set(constant, (node = this.close(Kind.Sum, constant, -1)));
    return node;
  }

  add(kind: Kind, terms: readonly Term[], constant: number, origin = -1): number {
    for (const [node, weight] of terms) {
      this.operand.push(node);
      this.weight.push(weight);
    }
    return this.close(kind, constant, origin);
  }

  build(result = this.nodeOf(this.tape.result)): Graph {
    const { kind } = this;
    return {
      n: this.tape.n,
      length: kind.length,
      result,
      kind: Uint8Array.from(kind),
      constant: Float64Array.from(this.constant),
      first: Int32Array.from(this.first),
      operand: Int32Array.from(this.operand),
      weight: Float64Array.from(this.weight),
      kinks: this.kinksBehind(result),
    };
  }

  /** A square takes the corner off |r| and off max(0, r), and a value that is only compared leaves none either. */
  private kinksBehind(result: number): Int32Array {
    const { kind, constant, first, operand } = this;
    const isZero = (node: number): boolean =>
      kind[node] === Kind.Sum && first[node] === first[node + 1] && constant[node] === 0;
    const isCornerAtZero = (node: number): boolean =>
      kind[node] === Kind.Norm ||
      (kind[node] === Kind.Max &&
        first[node + 1] - first[node] === 2 &&
        (isZero(operand[first[node]]) || isZero(operand[first[node] + 1])));
    const [squared, plain] = [1, 2];
    const use = new Uint8Array(kind.length);
    use[result] = plain;
    for (let node = result; node >= 0; node--) {
      const isSquare = use[node] > 0 && this.isSquare(node);
      for (let k = first[node]; use[node] > 0 && k < first[node + 1]; k++)
        use[operand[k]] |= isSquare && isCornerAtZero(operand[k]) ? squared : plain;
    }
    return Int32Array.from(kind.keys()).filter((node) => kind[node] >= Kind.Norm && use[node] >= plain);
  }

  private isSquare(node: number): boolean {
    const { kind, first, operand, origin, tape } = this;
    if (kind[node] !== Kind.Curve) return false;
    const name = tape.nameOf(origin[node]);
    if (isPower(name)) return this.hasExponent(origin[node], 2);
    return name === "*" && this.areAlike(operand[first[node]], operand[first[node] + 1]);
  }

  private close(kind: Kind, constant: number, origin: number): number {
    this.constant.push(constant);
    this.origin.push(origin);
    this.first.push(this.operand.length);
    return this.kind.push(kind) - 1;
  }

  private isLinear(id: number): boolean {
    const { left, right } = this.tape;
    const name = this.tape.nameOf(id);
    if (name === "*") return left[id] < 0 || right[id] < 0;
    return name === "+" || name === "-" || name === "neg" || (name === "/" && right[id] < 0);
  }

  private absorbs(id: number, operand: number): boolean {
    const { tape } = this;
    if (operand < tape.n || this.uses[operand] !== 1) return false;
    if (this.isLinear(id)) return this.isLinear(operand);
    return isExtremum(tape.nameOf(id)) && tape.code[id] === tape.code[operand];
  }

  private condense(id: number): number {
    const { tape } = this;
    const name = tape.nameOf(id);
    if (this.isLinear(id)) return this.sumAt(id);
    if (isExtremum(name)) return this.extremumAt(id, name === "Math.max" ? 1 : -1);
    const a = this.nodeOf(tape.left[id], tape.constant[id]);
    if (name === "Math.abs") return this.add(Kind.Norm, [[a, 1]], 1, id);
    const isRoot = name === "Math.sqrt" || name === norm || (isPower(name) && this.hasExponent(id, 0.5));
    const sides = isRoot ? this.squaresIn(a) : undefined;
    if (sides) return this.add(Kind.Norm, sides, 1, id);
    const operands = [a, this.nodeOf(tape.right[id], tape.constant[id])].map((node): Term => [node, 1]);
    if (name === "Math.hypot") return this.add(Kind.Norm, operands, 1, id);
    if (curves[tape.code[id]]) return this.add(Kind.Curve, operands, tape.code[id], id);
    // A rounding is a constant between its steps, and a shorter float is no other value.
    if (isShortFloat(name)) return a;
    return this.nodeOf(-1, tape.value[id]);
  }

  private hasExponent(id: number, exponent: number): boolean {
    return this.tape.right[id] < 0 && this.tape.constant[id] === exponent;
  }

  private sumAt(root: number): number {
    const { tape, nodes } = this;
    let constant = 0;
    const [ids, factors] = [[root], [1]];
    for (let id = ids.pop(); id !== undefined; id = ids.pop()) {
      const factor = factors.pop() as number;
      if (nodes[id] >= 0) {
        this.operand.push(nodes[id]);
        this.weight.push(factor);
        continue;
      }
      const name = tape.nameOf(id);
      if (name === "+" && (tape.left[id] < 0 || tape.right[id] < 0)) constant += factor * tape.constant[id];
      if (name === "-" && tape.left[id] < 0) constant += factor * tape.constant[id];
      if (name === "-" && tape.right[id] < 0) constant -= factor * tape.constant[id];
      if (tape.right[id] >= 0) factors[ids.push(tape.right[id]) - 1] = factor * tape.byRight[id];
      if (tape.left[id] >= 0) factors[ids.push(tape.left[id]) - 1] = factor * tape.byLeft[id];
    }
    return this.close(Kind.Sum, constant, root);
  }

  private extremumAt(root: number, sign: number): number {
    const { tape, nodes } = this;
    const members = new Set<number>();
    const ids = [root];
    for (let id = ids.pop(); id !== undefined; id = ids.pop()) {
      for (const side of [tape.left[id], tape.right[id]]) {
        if (side >= 0 && nodes[side] < 0) ids.push(side);
        else if (side >= 0 || sign * tape.constant[id] > -Infinity)
          members.add(this.nodeOf(side, tape.constant[id]));
      }
    }
    const terms = Array.from(members, (node): Term => [node, sign]);
    return this.add(Kind.Max, terms, sign, root);
  }

  /** The sides of a node that is a sum of squares, whose root has a tip where they all vanish. */
  private squaresIn(node: number): Term[] | undefined {
    const { kind, constant, first, operand, weight } = this;
    const isSum = kind[node] === Kind.Sum;
    if (isSum && constant[node] !== 0) return undefined;
    const terms: Term[] = isSum ? [] : [[node, 1]];
    for (let k = first[node]; isSum && k < first[node + 1]; k++) terms.push([operand[k], weight[k]]);
    if (!terms.every(([term, factor]) => factor > 0 && this.isSquare(term))) return undefined;
    return terms.map(([term, factor]) => [operand[first[term]], Math.sqrt(factor)]);
  }

  /** The same node, or one sum that is written twice, as in (a − b) * (a − b). */
  private areAlike(a: number, b: number): boolean {
    const { kind, constant, first, operand, weight } = this;
    const count = first[a + 1] - first[a];
    if (a === b) return true;
    if (kind[a] !== Kind.Sum || kind[b] !== Kind.Sum || constant[a] !== constant[b]) return false;
    for (let k = 0; k < count; k++) {
      const [i, j] = [first[a] + k, first[b] + k];
      if (operand[i] !== operand[j] || weight[i] !== weight[j]) return false;
    }
    return count === first[b + 1] - first[b];
  }
}
