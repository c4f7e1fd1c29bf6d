import { Tape, type Comparison } from "../tape/tape";

/** When each value is used last, counted in operations. */
function lastUses(tape: Tape): Float64Array {
  const last = new Float64Array(tape.length);
  for (let id = tape.n; id < tape.length; id++) {
    for (const side of [tape.left[id], tape.right[id]]) if (side >= 0) last[side] = id + 0.75;
  }
  // Comparisons with no operation between them keep their order.
  tape.comparisons.forEach(({ left, right, after }, k) => {
    for (const { id } of [left, right]) if (id >= 0) last[id] = Math.max(last[id], timeOf(tape, after, k));
  });
  last[tape.result] = Infinity;
  return last;
}

const timeOf = (tape: Tape, after: number, k: number): number => after + k / (2 * tape.comparisons.length);

/**
 * Reads `if (a > b) b = a` as Math.max: a test of two values, after which only one of them is used. Undefined when
 * there is none. It is a guess at what the other branch does, which must be checked against f.
 */
export function withSelections(tape: Tape): Tape | undefined {
  const { n, comparisons } = tape;
  const last = lastUses(tape);
  const copy = new Tape(tape.value.slice(0, n));
  const current = Int32Array.from({ length: tape.length }, (_, id) => id);
  const renamed = (id: number): number => (id < 0 ? id : current[id]);
  const others: Comparison[] = [];
  const read = (comparison: Comparison, k: number): void => {
    const { left, right, after } = comparison;
    const [usesLeft, usesRight] = [left, right].map(({ id }) => id >= 0 && last[id] > timeOf(tape, after, k));
    if (left.id < 0 || right.id < 0 || usesLeft === usesRight) {
      const [a, b] = [left, right].map(({ id, value }) => ({ id: renamed(id), value }));
      others.push({ ...comparison, left: a, right: b, after: copy.length });
      return;
    }
    const [kept, dropped] = usesLeft ? [left.id, right.id] : [right.id, left.id];
    const name = tape.value[kept] >= tape.value[dropped] ? "Math.max" : "Math.min";
    const id = copy.add(tape.site[kept], name, tape.value[kept]);
    [copy.left[id], copy.right[id]] = [current[kept], current[dropped]];
    current[kept] = id;
  };
  for (let id = n, k = 0; id <= tape.length; id++) {
    for (; k < comparisons.length && comparisons[k].after <= id; k++) read(comparisons[k], k);
    if (id === tape.length) break;
    const own = copy.add(tape.site[id], tape.nameOf(id), tape.value[id]);
    [copy.left[own], copy.right[own]] = [renamed(tape.left[id]), renamed(tape.right[id])];
    for (const column of ["constant", "byLeft", "byRight"] as const) copy[column][own] = tape[column][id];
    current[id] = own;
  }
  copy.result = current[tape.result];
  copy.comparisons = others;
  return others.length < comparisons.length ? copy : undefined;
}
