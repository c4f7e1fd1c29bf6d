import { binaryPartials, type BinaryPartial } from "../derivatives";
import type { SiteId } from "../sites";
import { Active, isActive, isObject, plain, varies } from "./active";
import { escaped, inspected, operand, primitive, text } from "./conversions";
import { tapeState } from "./evaluation";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**";
type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=" | "===" | "!==";

// The operands below are typed as numbers, but may be any primitive: the operator itself then does what it
// would do in the plain program.

function calculate(operator: Arithmetic, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "*":
      return a * b;
    case "-":
      return a - b;
    case "/":
      return a / b;
    case "**":
      return a ** b;
    case "%":
      return a % b;
  }
}

function decide(operator: Comparison, a: number, b: number): boolean {
  switch (operator) {
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    case "===":
      return a === b;
    case "!==":
      return a !== b;
    case "==":
      return a == b;
    case "!=":
      return a != b;
  }
}

const bitOperators: Record<string, (a: number, b: number) => number> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "~": (a) => ~a,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

/** Tells diagnosis when constants alone gave NaN or Infinity. */
export function noteConstant(site: SiteId, name: string, operands: unknown[], value: unknown): void {
  const evaluation = tapeState.current;
  if (typeof value !== "number" || Number.isFinite(value)) return;
  evaluation?.journal?.noteConstantFault(site, evaluation.callers, name, operands, value);
}

const isScalar = (value: unknown): boolean => typeof value === "number" || isActive(value);

export function arithmetic(site: SiteId, operator: Arithmetic, left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") {
    const value = calculate(operator, left, right);
    if (!Number.isFinite(value)) noteConstant(site, operator, [left, right], value);
    return value;
  }
  const hint = operator === "+" ? "default" : "number";
  const a = isScalar(left) ? left : primitive(site, left, hint);
  const b = isScalar(right) ? right : primitive(site, right, hint);
  if (operator === "+" && (typeof a === "string" || typeof b === "string")) {
    return (text(site, a) as string) + (text(site, b) as string);
  }
  const x = (a instanceof Active ? a.primal : inspected(a)) as number;
  const y = (b instanceof Active ? b.primal : inspected(b)) as number;
  const value = calculate(operator, x, y);
  const active = a instanceof Active ? a : b;
  if (!(active instanceof Active)) {
    noteConstant(site, operator, [a, b], value);
    return value;
  }
  const { tape } = active.evaluation;
  // Sums and products are most of any tape, and are spared the table's indirect calls.
  if (operator === "+" || operator === "-")
    return tape.binary(site, operator, value, a, 1, b, operator === "+" ? 1 : -1);
  if (operator === "*") return tape.binary(site, operator, value, a, +y, b, +x);
  const partials: BinaryPartial[] = binaryPartials[operator];
  const byA = a instanceof Active ? partials[0](+x, +y, value) : 0;
  const byB = b instanceof Active ? partials[1](+x, +y, value) : 0;
  return tape.binary(site, operator, value, a, byA, b, byB);
}

export function negate(site: SiteId, value: unknown): unknown {
  const a = operand(site, value);
  return a instanceof Active ? a.evaluation.tape.unary(site, "neg", -a.primal, a, -1) : -(a as number);
}

export function plus(site: SiteId, value: unknown): unknown {
  const a = operand(site, value);
  return a instanceof Active ? a : +(a as number);
}

/** The value that `++` and `--` start from. */
export function numeric(site: SiteId, value: unknown): unknown {
  return typeof value === "number" || typeof value === "bigint" ? value : plus(site, value);
}

export function step(site: SiteId, operator: "+" | "-", value: unknown): unknown {
  return arithmetic(site, operator, value, typeof value === "bigint" ? 1n : 1);
}

export function bitwise(site: SiteId, operator: string, left: unknown, right: unknown): number {
  const bits = (value: unknown): number => escaped(site, operand(site, value), "a bit operation") as number;
  return bitOperators[operator](bits(left), bits(right));
}

const isOrdering = (operator: string): boolean => operator[0] === "<" || operator[0] === ">";

/** Whether two values are equal by chance at this x, and not because they are one and the same. */
function isTie(a: unknown, b: unknown): boolean {
  if (plain(a) !== plain(b) || !(varies(a) || varies(b))) return false;
  return !(isActive(a) && isActive(b) && a.tapeId === b.tapeId && a.tapeScale === b.tapeScale);
}

/** Notes a decision that rests on `a` and `b`, and returns its outcome. */
export function branch(site: SiteId, operator: string, a: unknown, b: unknown, outcome: boolean): boolean {
  const active = isActive(a) ? a : b;
  if (!isActive(active)) return outcome;
  if (varies(a) || varies(b)) active.evaluation.comparisons[isOrdering(operator) ? "order" : "equality"]++;
  if (isTie(a, b)) active.evaluation.noteTie(site);
  active.evaluation.journal?.noteBranch(site, operator, a, b, outcome);
  return outcome;
}

export function compare(site: SiteId, operator: Comparison, left: unknown, right: unknown): boolean {
  if (typeof left === "number" && typeof right === "number") return decide(operator, left, right);

  const [a, b] = isOrdering(operator)
    ? [operand(site, left), operand(site, right)]
    : [inspected(left), inspected(right)];
  const outcome = decide(operator, plain(a) as number, plain(b) as number);
  return isObject(a) || isObject(b) ? outcome : branch(site, operator, a, b, outcome);
}

export function test(site: SiteId, value: unknown): boolean {
  return value instanceof Active ? branch(site, "truthy", value, 0, Boolean(value.primal)) : Boolean(value);
}
