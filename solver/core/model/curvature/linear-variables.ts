import { operationCodes } from "../tape/operations";
import type { SquaredTerm } from "../tape/squares";
import type { Tape } from "../tape/tape";

const [ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE] = ["+", "-", "neg", "*", "/"].map((name) =>
  operationCodes.get(name),
);

/** Whether every residual is linear in these variables together, and no branch depends on them. */
export function areLinear(tape: Tape, terms: readonly SquaredTerm[], variables: Iterable<number>): boolean {
  const { n, length, code, left, right } = tape;
  // 0 for a value that they do not reach, 1 for a linear function of them, and 2 for any other.
  const degree = new Uint8Array(length);
  for (const i of variables) degree[i] = 1;
  for (let id = n; id < length; id++) {
    const a = left[id] < 0 ? 0 : degree[left[id]];
    const b = right[id] < 0 ? 0 : degree[right[id]];
    if (code[id] === ADD || code[id] === SUBTRACT || code[id] === NEGATE) degree[id] = Math.max(a, b);
    else if (code[id] === MULTIPLY || (code[id] === DIVIDE && b === 0)) degree[id] = Math.min(2, a + b);
    else degree[id] = a + b > 0 ? 2 : 0;
  }
  const decides = tape.comparisons.some(({ left, right }) => degree[left.id] > 0 || degree[right.id] > 0);
  return !decides && terms.every(({ residual }) => degree[residual] < 2);
}

/** A set of the candidates, to which no other can be added, in which the residuals are linear. */
export function linearVariables(
  tape: Tape,
  terms: readonly SquaredTerm[],
  candidates: Iterable<number>,
): number[] {
  const linear: number[] = [];
  for (const i of candidates) if (areLinear(tape, terms, [...linear, i])) linear.push(i);
  return linear;
}
