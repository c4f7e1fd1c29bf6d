import { isExtremum } from "./operations";
import type { Tape } from "./tape";

/** The variables behind each Math.abs, max, min or test that is exactly on its switch. */
export function tiedVariables(tape: Tape): number[] {
  const ids = tape.comparisons.flatMap(({ left, right }) =>
    left.value === right.value ? [left.id, right.id] : [],
  );
  for (let id = tape.n; id < tape.length; id++) {
    const name = tape.nameOf(id);
    const isTied =
      name === "Math.abs"
        ? tape.value[id] === 0
        : isExtremum(name) && tape.leftValue(id) === tape.rightValue(id);
    if (isTied) ids.push(id);
  }
  return ids.length === 0 ? [] : tape.variablesBehind(ids);
}
