import * as dd from "./double-double";
import { add, divide, multiply, subtract, wide, type DoubleDouble } from "./double-double";
import { norm, operationNames } from "./operations";
import type { Tape } from "./tape";

/** From the operands, and the recorded result r with its slope d by the left one. */
type Rule = (a: DoubleDouble, b: DoubleDouble, r: number, d: number) => DoubleDouble;

const [ONE, TWO] = [wide(1), wide(2)];
const sinh = (a: DoubleDouble): DoubleDouble => divide(subtract(dd.expm1(a), dd.expm1(dd.negate(a))), TWO);
const cosh = (a: DoubleDouble): DoubleDouble => divide(add(dd.exp(a), dd.exp(dd.negate(a))), TWO);
const tanh = (a: DoubleDouble): DoubleDouble => divide(sinh(a), cosh(a));
const tan = (a: DoubleDouble): DoubleDouble => divide(dd.sin(a), dd.cos(a));
const inverseOf =
  (forward: (y: DoubleDouble) => DoubleDouble): Rule =>
  (a, _b, r, d) =>
    dd.invert(forward, a, r, d);

function atan2(a: DoubleDouble, b: DoubleDouble, r: number): DoubleDouble {
  const [sin, cos] = [dd.sin(wide(r)), dd.cos(wide(r))];
  return add(wide(r), wide(subtract(multiply(a, cos), multiply(b, sin))[0] / Math.hypot(a[0], b[0])));
}

const byName: Record<string, Rule> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": (a, b, r) => subtract(a, multiply(b, wide(Math.round((a[0] - r) / b[0])))),
  "**": dd.power,
  neg: dd.negate,
  [norm]: dd.sqrt,
  "Math.abs": (a) => (a[0] < 0 ? dd.negate(a) : a),
  "Math.acos": inverseOf(dd.cos),
  "Math.acosh": inverseOf(cosh),
  "Math.asin": inverseOf(dd.sin),
  "Math.asinh": inverseOf(sinh),
  "Math.atan": (a, _b, r) => atan2(a, ONE, r),
  "Math.atan2": atan2,
  "Math.atanh": inverseOf(tanh),
  "Math.cbrt": inverseOf((y) => dd.power(y, wide(3))),
  "Math.cos": dd.cos,
  "Math.cosh": cosh,
  "Math.exp": dd.exp,
  "Math.expm1": dd.expm1,
  "Math.f16round": (a) => a,
  "Math.fround": (a) => a,
  "Math.hypot": (a, b) => dd.sqrt(add(multiply(a, a), multiply(b, b))),
  "Math.log": dd.log,
  "Math.log10": (a) => divide(dd.log(a), dd.log(wide(10))),
  "Math.log1p": dd.log1p,
  "Math.log2": (a) => divide(dd.log(a), dd.log(TWO)),
  "Math.max": (a, b) => (subtract(a, b)[0] < 0 ? b : a),
  "Math.min": (a, b) => (subtract(a, b)[0] > 0 ? b : a),
  "Math.pow": dd.power,
  "Math.sin": dd.sin,
  "Math.sinh": sinh,
  "Math.sqrt": dd.sqrt,
  "Math.tan": tan,
  "Math.tanh": tanh,
};

const rules = operationNames.map((name): Rule | undefined => byName[name]);

/**
 * The rounding error that f really has: what the same operations give in double-double precision, less what
 * they gave. A staircase, and an operation that overflows, keep their recorded values.
 */
export function roundingCorrection(tape: Tape): number {
  const { n, result, code, value, left, right, constant, byLeft } = tape;
  if (result < n) return 0;
  const high = value.slice(0, result + 1);
  const low = new Float64Array(result + 1);
  const operand = (id: number, of: number): DoubleDouble =>
    id < 0 ? wide(constant[of]) : [high[id], low[id]];
  for (let id = n; id <= result; id++) {
    const exact = rules[code[id]]?.(operand(left[id], id), operand(right[id], id), value[id], byLeft[id]);
    if (exact && Number.isFinite(exact[0] + exact[1])) [high[id], low[id]] = exact;
  }
  return high[result] - value[result] + low[result];
}
