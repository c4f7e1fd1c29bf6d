import type { Constraint } from "../region/constraints";
import { replayedConstraint } from "../region/replayed";
import { Composition } from "../tape/composition";
import { isExtremum, isLogarithm, isPower } from "../tape/operations";
import type { Comparison, Operand, Tape } from "../tape/tape";

/** Two values of an evaluation, of which `low` is no more than `high`. The code does something else once it is. */
export interface Guard {
  kind: "test" | "clamp" | "domain";
  low: Operand;
  high: Operand;
  /** The guards that one place in the source makes share this. */
  site: unknown;
  /** For a test, whether `low` is its left side. */
  isLeftLow?: boolean;
  /** Present when one of the two is a variable, perhaps scaled and shifted, and the other a constant. */
  bound?: { variable: number; side: "lower" | "upper"; value: number };
}

/** For each operation, the variable whose value it only passes on or clamps, or −1. */
export function passedVariables(tape: Tape): Int32Array {
  const { left, right } = tape;
  const passed = new Int32Array(tape.length).fill(-1);
  for (let id = 0; id < tape.length; id++) {
    const isClamp = id >= tape.n && (left[id] < 0 || right[id] < 0) && isExtremum(tape.nameOf(id));
    if (id < tape.n || isClamp) passed[id] = isClamp ? passed[Math.max(left[id], right[id])] : id;
  }
  return passed;
}

const constant = (value: number): Operand => ({ id: -1, value });

/** A value that is slope × variable + intercept. */
function lineOf(tape: Tape, id: number): { variable: number; slope: number; intercept: number } | undefined {
  let [slope, intercept] = [1, 0];
  while (id >= tape.n) {
    const [name, a, b] = [tape.nameOf(id), tape.left[id], tape.right[id]];
    const isSum = name === "+" || name === "-";
    if ((a >= 0 && b >= 0) || !(isSum || name === "*" || name === "neg" || (name === "/" && b < 0)))
      return undefined;
    if (isSum) intercept += slope * (name === "-" && b < 0 ? -tape.constant[id] : tape.constant[id]);
    slope *= tape.byLeft[id] + tape.byRight[id];
    id = Math.max(a, b);
  }
  return slope === 0 ? undefined : { variable: id, slope, intercept };
}

/** The ends of the domain of an operation's left operand. */
function domainOf(tape: Tape, id: number): [number, number] | undefined {
  const name = tape.nameOf(id);
  if (name === "Math.log1p") return [-1, Infinity];
  if (name === "Math.acosh") return [1, Infinity];
  if (["Math.asin", "Math.acos", "Math.atanh"].includes(name)) return [-1, 1];
  const isRoot = name === "Math.sqrt" || (isPower(name) && !Number.isInteger(tape.rightValue(id)));
  return isRoot || isLogarithm(name) ? [0, Infinity] : undefined;
}

/** Every test, clamp and end of a domain that an evaluation met. A test that came out even counts both ways. */
export function guardsOf(tape: Tape): Guard[] {
  const passed = passedVariables(tape);
  const guards: Guard[] = [];
  const add = (guard: Guard): void => {
    const { kind, low, high } = guard;
    if (!Number.isFinite(low.value) || !Number.isFinite(high.value)) return;
    const [end, other] = low.id < 0 ? [low, high] : [high, low];
    const line =
      kind === "clamp" ? { variable: passed[other.id], slope: 1, intercept: 0 } : lineOf(tape, other.id);
    if (end.id >= 0 || !line) return void guards.push(guard);
    const side = (end === low) === line.slope > 0 ? "lower" : "upper";
    const value = (Number(end.value) - line.intercept) / line.slope + 0;
    guards.push({ ...guard, bound: { variable: line.variable, side, value } });
  };
  for (const { left, right, site } of tape.comparisons as readonly (Comparison & { site?: unknown })[]) {
    if (Number(left.value) <= Number(right.value))
      add({ kind: "test", low: left, high: right, site, isLeftLow: true });
    if (Number(left.value) >= Number(right.value))
      add({ kind: "test", low: right, high: left, site, isLeftLow: false });
  }
  for (let id = tape.n; id < tape.length; id++) {
    const [site, name] = [tape.site[id], tape.nameOf(id)];
    const source = tape.left[id] >= 0 ? tape.left[id] : tape.right[id];
    const operand = { id: source, value: tape.value[source] };
    if (passed[id] >= 0) {
      const edge = constant(tape.constant[id]);
      add({
        kind: "clamp",
        site,
        ...(name === "Math.max" ? { low: edge, high: operand } : { low: operand, high: edge }),
      });
    }
    const domain = tape.left[id] >= 0 ? domainOf(tape, id) : undefined;
    if (!domain) continue;
    add({ kind: "domain", low: constant(domain[0]), high: operand, site });
    add({ kind: "domain", low: operand, high: constant(domain[1]), site });
  }
  return guards;
}

/**
 * The guards as the constraint low − high + margin ≤ 0. It replays only the operations behind them, so it has a value
 * on both sides of a wall, and takes no call of f.
 */
export function constraintOf(tape: Tape, guards: readonly Guard[], margins?: Float64Array): Constraint {
  const composition = new Composition(tape.value.slice(0, tape.n));
  const needed = tape.ancestorsOf(guards.flatMap(({ low, high }) => [low.id, high.id]));
  const inputs = Int32Array.from({ length: tape.n }, (_, i) => i);
  const ids = composition.append(tape, inputs, { only: needed });
  const outputs = guards.map(({ low, high }, k) => {
    const [a, b] = [low, high].map(({ id }) => (id < 0 ? -1 : ids[id]));
    const rest = (a < 0 ? Number(low.value) : 0) - (b < 0 ? Number(high.value) : 0);
    const gap = composition.shifted(composition.sum(a, composition.scaled(b, -1)), rest);
    return margins ? composition.shifted(gap, margins[k]) : gap;
  });
  const own = composition.close(-1);
  own.comparisons = [];
  return { ...replayedConstraint(own, outputs), isHard: true };
}
