import { isLogarithm, isPower, norm } from "./operations";
import type { Tape } from "./tape";

/** One term w r² of a sum of squares. */
export interface SquaredTerm {
  /** The operation whose value is the residual r. */
  residual: number;
  weight: number;
}

export function isLinear(tape: Tape, id: number): boolean {
  const name = tape.nameOf(id);
  if (name === "+" || name === "-" || name === "neg") return true;
  return (name === "*" && tape.left[id] < 0) || ((name === "*" || name === "/") && tape.right[id] < 0);
}

/** For r², or for a product such as (w r) r: the id of r, and the weight. */
export function squareAt(tape: Tape, id: number): SquaredTerm | undefined {
  const [name, a, b] = [tape.nameOf(id), tape.left[id], tape.right[id]];
  if (isPower(name)) return b < 0 && tape.constant[id] === 2 ? { residual: a, weight: 1 } : undefined;
  if (name !== "*") return undefined;
  const [first, second] = [a, b].map((factor) => unscaled(tape, factor));
  return areAlike(tape, first.residual, second.residual)
    ? { residual: first.residual, weight: first.weight * second.weight }
    : undefined;
}

/** A value as a constant times another. */
function unscaled(tape: Tape, id: number): SquaredTerm {
  let weight = 1;
  while (id >= tape.n && isLinear(tape, id) && !["+", "-"].includes(tape.nameOf(id))) {
    weight *= tape.byLeft[id] + tape.byRight[id];
    id = Math.max(tape.left[id], tape.right[id]);
  }
  return { residual: id, weight };
}

/** Whether two operations compute the same expression, as both factors of (y − m) * (y − m) do. */
function areAlike(tape: Tape, first: number, second: number): boolean {
  if (first === second) return true;
  const compared = new Set<string>();
  const pending = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || compared.has(`${a} ${b}`)) continue;
    if (a < tape.n || b < tape.n || tape.code[a] !== tape.code[b]) return false;
    if (tape.value[a] !== tape.value[b] || !Object.is(tape.constant[a], tape.constant[b])) return false;
    compared.add(`${a} ${b}`);
    pending.push([tape.left[a], tape.left[b]], [tape.right[a], tape.right[b]]);
  }
  return true;
}

/** The operation that f is a root or a logarithm of, as an RMS error is of its sum. Else f's own. */
export function innerSum(tape: Tape): number {
  let sum = tape.result;
  for (let id = sum; id >= tape.n && Math.min(tape.left[id], tape.right[id]) < 0;) {
    const name = tape.nameOf(id);
    const isRoot = name === "Math.sqrt" || name === norm || (isPower(name) && tape.rightValue(id) === 0.5);
    if (!isRoot && !isLogarithm(name) && !isLinear(tape, id)) break;
    const operand = Math.max(tape.left[id], tape.right[id]);
    if (!isLinear(tape, id) && tape.adjoint[operand] > 0) sum = operand;
    id = operand;
  }
  return sum;
}

/** The terms of a value when it is a constant plus Σ w r² with every w > 0, however that is written. */
export function squaredTerms(tape: Tape, sum = tape.result): SquaredTerm[] | undefined {
  if (sum < 0) return undefined;
  const terms: SquaredTerm[] = [];
  const share = new Float64Array(sum + 1).fill(1, sum);
  for (let id = sum; id >= 0; id--) {
    if (share[id] === 0) continue;
    if (id >= tape.n && isLinear(tape, id)) {
      if (tape.left[id] >= 0) share[tape.left[id]] += share[id] * tape.byLeft[id];
      if (tape.right[id] >= 0) share[tape.right[id]] += share[id] * tape.byRight[id];
      continue;
    }
    const square = squareAt(tape, id);
    if (!square || !(share[id] * square.weight > 0)) return undefined;
    terms.push({ residual: square.residual, weight: share[id] * square.weight });
  }
  return terms.reverse();
}
