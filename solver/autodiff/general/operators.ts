import { isCloseCall } from "../close-call";
import type { SiteId } from "../sites";
import { Active, isActive, isObject, plain, varies } from "./active";
import { escaped, inspected, operand } from "./conversions";

type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=" | "===" | "!==";

// The operands below are typed as numbers, but may be any primitive: the operator itself then does what it
// would do in the plain program.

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
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

export function bitwise(site: SiteId, operator: string, left: unknown, right: unknown): number {
  const bits = (value: unknown): number => escaped(site, operand(site, value), "a bit operation") as number;
  return bitOperators[operator](bits(left), bits(right));
}

const isOrdering = (operator: string): boolean => operator[0] === "<" || operator[0] === ">";

/** Whether how two values compare can change with x. It cannot if they are one and the same. */
function mayChange(a: unknown, b: unknown): boolean {
  const isSame = isActive(a) && isActive(b) && a.tapeId === b.tapeId && a.tapeScale === b.tapeScale;
  return (varies(a) || varies(b)) && !(isSame && a.primal === b.primal);
}

/** Notes a decision that rests on `a` and `b`, and returns its outcome. */
export function branch(site: SiteId, operator: string, a: unknown, b: unknown, outcome: boolean): boolean {
  const active = isActive(a) ? a : b;
  if (!isActive(active)) return outcome;
  const { evaluation } = active;
  if (mayChange(a, b)) {
    if (isOrdering(operator)) evaluation.orderings++;
    if (plain(a) === plain(b)) evaluation.noteTie(site);
    if (isCloseCall(plain(a), plain(b))) evaluation.noteCloseCall(site);
  }
  evaluation.journal?.noteBranch(site, operator, a, b, outcome);
  evaluation.witness?.noteBranch(operator, a, b);
  return outcome;
}

export function compare(site: SiteId, operator: Comparison, left: unknown, right: unknown): boolean {
  const a = isOrdering(operator) ? operand(site, left) : inspected(left);
  const b = isOrdering(operator) ? operand(site, right) : inspected(right);
  const outcome = decide(operator, plain(a) as number, plain(b) as number);
  if (!isObject(a) && !isObject(b)) return branch(site, operator, a, b, outcome);
  // `==` has turned the object into a primitive, unseen.
  const active = isActive(a) ? a : b;
  if (operator.length === 2 && isActive(active)) active.evaluation.witness?.noteUnrepeatable();
  return outcome;
}

export function test(site: SiteId, value: unknown): boolean {
  return value instanceof Active ? branch(site, "truthy", value, 0, Boolean(value.primal)) : Boolean(value);
}
