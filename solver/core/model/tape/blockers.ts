import { hasTail, isExtremum, isPower, isStairs, maySwitch } from "./operations";
import type { Tape } from "./tape";

/** An operation, or a comparison, past which a small move of some variables makes no difference. */
export type Blocker =
  | { kind: "stairs" | "saturation" | "clamp"; id: number }
  | { kind: "threshold"; id: number; comparison: number };

/** A function is far out on its tail once its slope is this share of its slope at 0, or the inverse of that. */
const FADED = 1e-3;

export function isSaturated(tape: Tape, id: number): boolean {
  const name = tape.nameOf(id);
  const slope = name === "Math.cosh" ? tape.value[id] : Math.abs(tape.byLeft[id]);
  return hasTail(name) && (slope < FADED || slope > 1 / FADED);
}

const likeliestFirst: Blocker["kind"][] = ["stairs", "saturation", "clamp", "threshold"];

/**
 * What stands between these variables and f, one for each place in the source. Undefined when a path reaches f
 * unhindered, and empty when no path leads anywhere.
 */
export function blockersOf(tape: Tape, variables: readonly number[]): Blocker[] | undefined {
  const { left, right, byLeft, byRight } = tape;
  const live = new Uint8Array(tape.length);
  for (const index of variables) live[index] = 1;
  const isLive = (id: number): boolean => id >= 0 && live[id] === 1;
  const bySite = new Map<number, Blocker>();
  for (let id = tape.n; id < tape.length; id++) {
    const [a, b] = [isLive(left[id]), isLive(right[id])];
    if (!a && !b) continue;
    const name = tape.nameOf(id);
    const isPassedOver = isExtremum(name) && (!a || byLeft[id] === 0) && (!b || byRight[id] === 0);
    const kind = isStairs(name) ? "stairs" : isSaturated(tape, id) ? "saturation" : isPassedOver && "clamp";
    if (!kind) live[id] = 1;
    else if (!bySite.has(tape.site[id])) bySite.set(tape.site[id], { kind, id });
  }
  if (isLive(tape.result)) return undefined;
  const thresholds = tape.comparisons.flatMap(({ left, right, after }, comparison): Blocker[] =>
    isLive(left.id) || isLive(right.id) ? [{ kind: "threshold", id: after - 1, comparison }] : [],
  );
  const rank = ({ kind }: Blocker): number => likeliestFirst.indexOf(kind);
  return [...bySite.values(), ...thresholds].sort((a, b) => rank(a) - rank(b));
}

/** The variables that pass through a rounding or a test, so that f may jump as they move. */
export function steppedVariables(tape: Tape): number[] {
  // A test for equality, or for NaN, makes no staircase.
  const orderings = tape.comparisons.filter(({ operator }) => /^[<>]/.test(operator));
  const ids = orderings.flatMap(({ left, right }) => [left.id, right.id]);
  for (let id = tape.n; id < tape.length; id++) if (isStairs(tape.nameOf(id))) ids.push(id);
  return ids.length === 0 ? [] : tape.variablesBehind(ids);
}

/** True when no operation can change formula or has a sharp tip, so that f has no kink or jump anywhere. */
export function isSmooth(tape: Tape): boolean {
  for (let id = tape.n; id < tape.length; id++) {
    const name = tape.nameOf(id);
    const isWholePower = tape.right[id] < 0 && Number.isInteger(tape.constant[id]);
    if (isPower(name) ? tape.left[id] >= 0 && !isWholePower : maySwitch(name)) return false;
  }
  return tape.comparisons.length === 0;
}

/** Whether the variables were blocked by a function's tail in both evaluations, but by opposite ones. */
export function hasLeaptAcross(first: Tape, second: Tape, variables: readonly number[]): boolean {
  const [before, after] = [first, second].map((tape) => {
    const tail = blockersOf(tape, variables)?.find(({ kind }) => kind === "saturation");
    return tail ? tape.leftValue(tail.id) : NaN;
  });
  return before * after < 0;
}
