import type { Recording } from "../../autodiff/recording";

/** The ids of the operations that a value was computed from, itself included, latest first. */
export function ancestorsOf(recording: Recording, id: number): number[] {
  const isAncestor = new Uint8Array(id + 1).fill(1, id);
  const ancestors: number[] = [];
  for (let next = id; next >= 0; next--) {
    if (!isAncestor[next]) continue;
    ancestors.push(next);
    for (const operand of recording.operation(next).operands) if (operand.id >= 0) isAncestor[operand.id] = 1;
  }
  return ancestors;
}

/** The variables that a value was computed from, in order. */
export function variablesBehind(recording: Recording, id: number): number[] {
  return ancestorsOf(recording, id)
    .filter((ancestor) => ancestor < recording.gradient.length)
    .reverse();
}
