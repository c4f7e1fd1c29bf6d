import { norm, operationCodes, operationNames } from "./operations";
import { binaryPartials, unaryPartials, type BinaryPartial, type UnaryPartial } from "./partials";
import type { Comparison, Operand, Tape } from "./tape";

interface Rule {
  value(a: number, b: number): number;
  byLeft: BinaryPartial;
  byRight?: BinaryPartial;
}

const [ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, POW] = ["+", "-", "*", "/", "**", "Math.pow"].map((name) =>
  operationCodes.get(name),
);

const binary = (value: Rule["value"], [byLeft, byRight]: BinaryPartial[]): Rule => ({
  value,
  byLeft,
  byRight,
});
const extremum = (value: Rule["value"]): Rule =>
  binary(value, [
    (a, b, result) => (a === b ? 0.5 : Number(a === result)),
    (a, b, result) => (a === b ? 0.5 : Number(b === result)),
  ]);

const named: Record<string, Rule> = {
  "%": binary((a, b) => a % b, binaryPartials["%"]),
  "**": binary(Math.pow, binaryPartials.pow),
  "Math.pow": binary(Math.pow, binaryPartials.pow),
  "Math.atan2": binary(Math.atan2, binaryPartials.atan2),
  "Math.max": extremum(Math.max),
  "Math.min": extremum(Math.min),
  "Math.hypot": binary(Math.hypot, [(a, _b, r) => r && a / r, (_a, b, r) => r && b / r]),
  neg: { value: (a) => -a, byLeft: () => -1 },
  [norm]: { value: Math.sqrt, byLeft: (_a, _b, result) => result && 0.5 / result },
};

const rules = operationNames.map((name): Rule => {
  const short = name.slice("Math.".length);
  const partial = (unaryPartials as Record<string, UnaryPartial>)[short];
  return named[name] ?? { value: Reflect.get(Math, short), byLeft: (a, _b, result) => partial(a, result) };
});

const arithmetic: Record<string, Rule["value"]> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

/** What the operation of this code makes of other operands. */
export const operate = (code: number, a: number, b: number): number =>
  (arithmetic[operationNames[code]] ?? rules[code].value)(a, b);

/** Works out every value and partial of a tape again at x, along the branches that it took. It leaves the adjoints. */
export function replay(tape: Tape, x: Float64Array): void {
  const { n, length, code, value, left, right, constant, byLeft, byRight } = tape;
  value.set(x);
  for (let id = n; id < length; id++) {
    const operation = code[id];
    const a = left[id] < 0 ? constant[id] : value[left[id]];
    const b = right[id] < 0 ? constant[id] : value[right[id]];
    // The partials of a sum never change, and those of a constant stay 0.
    if (operation === ADD) value[id] = a + b;
    else if (operation === SUBTRACT) value[id] = a - b;
    else if (operation === MULTIPLY) {
      value[id] = a * b;
      if (left[id] >= 0) byLeft[id] = b;
      if (right[id] >= 0) byRight[id] = a;
    } else if (operation === DIVIDE) {
      value[id] = a / b;
      if (left[id] >= 0) byLeft[id] = 1 / b;
      if (right[id] >= 0) byRight[id] = -value[id] / b;
    } else if ((operation === POWER || operation === POW) && right[id] < 0 && b === 2) {
      value[id] = a * a;
      byLeft[id] = 2 * a;
    } else {
      const rule = rules[operation];
      const result = (value[id] = rule.value(a, b));
      if (left[id] >= 0) byLeft[id] = rule.byLeft(a, b, result);
      if (right[id] >= 0) byRight[id] = (rule.byRight as BinaryPartial)(a, b, result);
    }
  }
}

/** Whether every comparison of a replayed tape comes out as it did when it was recorded. */
export function takesSameBranches({ comparisons, value }: Tape): boolean {
  const then = (operand: Operand): number => (typeof operand.value === "number" ? operand.value : 0);
  const now = (operand: Operand): number => (operand.id < 0 ? then(operand) : value[operand.id]);
  const holds = ({ left, right }: Comparison): boolean =>
    Math.sign(now(left) - now(right)) === Math.sign(then(left) - then(right));
  return comparisons.every(holds);
}
