import { binaryPartials, type BinaryPartial } from "../derivatives";
import type { SiteId } from "../sites";
import { Active, isActive } from "./active";
import { inspected, operand, primitive, text } from "./conversions";
import { tapeState } from "./evaluation";
import type { Tape } from "./tape";

type Operator = "+" | "-" | "*" | "/" | "%" | "**";

/** The operands may be any primitives: the operator then does what it would do in the plain program. */
function calculate(operator: Operator, a: number, b: number): number {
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

/** Tells diagnosis when constants alone gave NaN or Infinity. */
export function noteConstant(site: SiteId, name: string, operands: unknown[], value: unknown): void {
  const evaluation = tapeState.current;
  if (typeof value !== "number" || Number.isFinite(value)) return;
  evaluation?.journal?.noteConstantFault(site, evaluation.callers, name, operands, value);
}

/** Any operator on any operands. */
export function arithmetic(site: SiteId, operator: Operator, left: unknown, right: unknown): unknown {
  const hint = operator === "+" ? "default" : "number";
  const a = primitive(site, left, hint);
  const b = primitive(site, right, hint);
  if (operator === "+" && (typeof a === "string" || typeof b === "string")) {
    return (text(site, a) as string) + (text(site, b) as string);
  }
  const x = (a instanceof Active ? a.primal : inspected(a)) as number;
  const y = (b instanceof Active ? b.primal : inspected(b)) as number;
  const value = calculate(operator, x, y);
  const active = a instanceof Active ? a : b;
  if (!(active instanceof Active)) {
    if (!Number.isFinite(value)) noteConstant(site, operator, [a, b], value);
    return value;
  }
  const partials: BinaryPartial[] = binaryPartials[operator];
  const byA = a instanceof Active ? partials[0](+x, +y, value) : 0;
  const byB = b instanceof Active ? partials[1](+x, +y, value) : 0;
  return active.evaluation.tape.binary(site, operator, value, a, byA, b, byB);
}

// The four operators below are most of any tape. Each has a function of its own, small enough for V8 to inline
// the tape into it, so that values and partials are not boxed on the way.

/** The tape, if both operands are numbers and one at least is active. */
function tapeFor(a: unknown, b: unknown): Tape | undefined {
  if (typeof a === "number") return isActive(b) ? b.evaluation.tape : undefined;
  return isActive(a) && (typeof b === "number" || isActive(b)) ? a.evaluation.tape : undefined;
}

/** The plus tells V8 that both branches give a number. */
const primalOf = (scalar: unknown): number =>
  typeof scalar === "number" ? +scalar : (scalar as Active).primal;

export function add(site: SiteId, a: unknown, b: unknown): unknown {
  const tape = tapeFor(a, b);
  if (!tape) return arithmetic(site, "+", a, b);
  return tape.binary(site, "+", primalOf(a) + primalOf(b), a, 1, b, 1);
}

export function subtract(site: SiteId, a: unknown, b: unknown): unknown {
  const tape = tapeFor(a, b);
  if (!tape) return arithmetic(site, "-", a, b);
  return tape.binary(site, "-", primalOf(a) - primalOf(b), a, 1, b, -1);
}

function noteProduct(a: Active, b: Active): void {
  if (a.tapeId === b.tapeId || a.primal === b.primal) a.evaluation.squares++;
}

export function multiply(site: SiteId, a: unknown, b: unknown): unknown {
  const tape = tapeFor(a, b);
  if (!tape) return arithmetic(site, "*", a, b);
  const x = primalOf(a);
  const y = primalOf(b);
  if (typeof a !== "number" && typeof b !== "number") noteProduct(a as Active, b as Active);
  return tape.binary(site, "*", x * y, a, y, b, x);
}

export function power(site: SiteId, a: unknown, b: unknown): unknown {
  if (b !== 2 || !isActive(a)) return arithmetic(site, "**", a, b);
  a.evaluation.squares++;
  return a.evaluation.tape.binary(site, "**", a.primal * a.primal, a, 2 * a.primal, b, 0);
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
  return typeof value === "bigint" ? value : plus(site, value);
}

export function step(site: SiteId, operator: "+" | "-", value: unknown): unknown {
  return arithmetic(site, operator, value, typeof value === "bigint" ? 1n : 1);
}
