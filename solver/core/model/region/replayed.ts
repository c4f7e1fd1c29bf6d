import { Composition } from "../tape/composition";
import { replay } from "../tape/replay";
import type { Tape } from "../tape/tape";
import type { Constraint, RecordedValues } from "./constraints";

/** The tape as it would be recorded at x, in a copy of its own. It must have no branches. */
export function replayedAt(tape: Tape, x: Float64Array, outputs: readonly number[]): RecordedValues {
  replay(tape, x);
  const copy = new Composition(x);
  const ids = copy.append(tape, [...x.keys()]);
  return { tape: copy.close(ids[tape.result] ?? -1), outputs: outputs.map((id) => ids[id]) };
}

/** The inequalities that these operations of a tape are at most 0. */
export function replayedConstraint(tape: Tape, outputs: readonly number[]): Constraint {
  return {
    isEquality: false,
    count: outputs.length,
    values(x) {
      replay(tape, x);
      return Float64Array.from(outputs, (id) => tape.value[id]);
    },
    record: (x) => replayedAt(tape, x, outputs),
  };
}
