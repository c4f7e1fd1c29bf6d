import { binaryPartials, staircases, unaryPartials } from "../../derivatives";
import type { Operand } from "./ir";

/** What is known of a value before the code runs. */
export type Kind = "integer" | "number" | "boolean" | "unknown";

/** Spells the parts of a partial derivative. Whatever is asked for is kept for the reverse sweep. */
export interface Terms {
  readonly operands: readonly Operand[];
  operand(index: number): string;
  result(): string;
}

/** A partial derivative: a constant, or code. */
export type Partial = number | ((terms: Terms) => string);

/** A step that changes no memory. Its code may use the names of runtime/helpers.ts. */
export interface Operation {
  code(...operands: string[]): string;
  /** "widest" is an integer if all operands are, and else a number. "sum" may also be a string. */
  readonly result: Kind | "widest" | "sum";
  /** One for each operand. Without them the result carries no derivative, like that of a comparison. */
  readonly partials?: readonly Partial[];
  /** The partials are calls, so it is better to keep their values than their operands. */
  readonly callsPartials?: boolean;
  /** Quicker to compute again than to keep on the stack. */
  readonly cheap?: boolean;
  /** It is run for its effect or its check, or gives a new result each time. */
  readonly effect?: boolean;
  /** It compares its two operands, or its only one with zero. */
  readonly compares?: boolean;
  /** It cannot tell an Array from a Float64Array. */
  readonly anyList?: boolean;
  /** What it is called, if a value that depends on x must not enter it. */
  readonly escape?: string;
}

const infix =
  (operator: string) =>
  (a: string, b: string): string =>
    `${a} ${operator} ${b}`;

export const callOf =
  (name: string) =>
  (...operands: string[]): string =>
    `${name}(${operands.join(", ")})`;

/** JavaScript's ToNumber. All arithmetic but `+` takes its operands through it. */
export const toNumber: Operation = {
  code: (a) => `typeof ${a} === "number" ? ${a} : toNumber(${a})`,
  result: "widest",
  partials: [1],
  cheap: true,
};

const comparison = { result: "boolean", cheap: true, compares: true } as const;

export const toBoolean: Operation = { code: (a) => `!!${a}`, ...comparison };
export const not: Operation = { code: (a) => `!${a}`, ...comparison };
export const negate: Operation = { code: (a) => `-${a}`, result: "widest", partials: [-1], cheap: true };
export const typeOf: Operation = { code: (a) => `typeof ${a}`, result: "unknown" };
export const add: Operation = { code: infix("+"), result: "sum", partials: [1, 1], cheap: true };
export const subtract: Operation = { code: infix("-"), result: "widest", partials: [1, -1], cheap: true };

export const multiply: Operation = {
  code: infix("*"),
  result: "widest",
  partials: [(t) => t.operand(1), (t) => t.operand(0)],
  cheap: true,
};

export const divide: Operation = {
  code: infix("/"),
  result: "number",
  partials: [(t) => `1 / ${t.operand(1)}`, (t) => `-${t.result()} / ${t.operand(1)}`],
};

/** An operation whose partials come from the table that both tiers share. */
function tabulated(name: keyof typeof binaryPartials, code: Operation["code"]): Operation {
  const partials = [0, 1].map(
    (side): Partial =>
      (t) =>
        `binaryPartials["${name}"][${side}](${t.operand(0)}, ${t.operand(1)}, ${t.result()})`,
  );
  return { code, result: "number", partials, callsPartials: true };
}

const power = tabulated("**", infix("**"));

/** Small whole powers, whose derivatives are products and need no second call of pow. */
const wholePowers = new Map<unknown, Operation>(
  [2, 3, 4, 5, 6, 7, 8].map((exponent) => {
    const slope: Partial = (t) => `${exponent}${` * ${t.operand(0)}`.repeat(exponent - 1)}`;
    return [exponent, { code: infix("**"), result: "number", partials: [slope, 0], cheap: exponent === 2 }];
  }),
);

export function powerTo(exponent: Operand): Operation {
  return (exponent.op === "constant" && wholePowers.get(exponent.value)) || power;
}

/** The operators that turn both operands into numbers, but for `**`. */
export const arithmetic: Record<string, Operation | undefined> = {
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": { ...tabulated("%", infix("%")), result: "widest" },
};

function operators(names: string[], traits: Omit<Operation, "code">): Record<string, Operation> {
  return Object.fromEntries(names.map((name) => [name, { code: infix(name), ...traits }]));
}

const bitwise = { result: "integer", escape: "a bit operation", cheap: true } as const;
export const complement: Operation = { code: (a) => `~${a}`, ...bitwise };

/** The operators that take their operands as they are, but for `+`. */
export const otherOperators: Record<string, Operation> = {
  ...operators(["<", "<=", ">", ">=", "==", "!=", "===", "!=="], comparison),
  ...operators(["in", "instanceof"], { result: "boolean", effect: true }),
  ...operators(["&", "|", "^", "<<", ">>", ">>>"], bitwise),
};

export const concatenate: Operation = {
  code: (...parts) => `\`${parts.map((part) => `\${${part}}`).join("")}\``,
  result: "unknown",
  escape: "a string",
};

function unaryMath(name: string): Operation {
  const code = callOf(`Math.${name}`);
  if (staircases.includes(name)) return { code, result: "integer", compares: name === "sign" };
  const slope: Partial = (t) => `unaryPartials.${name}(${t.operand(0)}, ${t.result()})`;
  return { code, result: "number", partials: [slope], callsPartials: true };
}

/** The Math functions with a fixed number of arguments, but for `pow`. */
export const mathFunctions: Record<string, Operation> = {
  ...Object.fromEntries(Object.keys(unaryPartials).map((name) => [name, unaryMath(name)])),
  atan2: tabulated("atan2", callOf("Math.atan2")),
  clz32: { code: callOf("Math.clz32"), ...bitwise },
  imul: { code: callOf("Math.imul"), ...bitwise },
  random: { code: callOf("Math.random"), result: "number", effect: true },
};

export type Variadic = "max" | "min" | "hypot";

export function variadicMath(name: Variadic, count: number): Operation {
  const slope = (t: Terms, index: number): string => {
    if (name === "hypot") return `hypotPartial(${t.operand(index)}, ${t.result()})`;
    const ties = t.operands.map((_, other) => `(${t.operand(other)} === ${t.result()} ? 1 : 0)`);
    return `extremumPartial(${t.operand(index)}, ${t.result()}, ${ties.join(" + ")})`;
  };
  return {
    code: callOf(`Math.${name}`),
    result: name === "hypot" ? "number" : "widest",
    partials: Array.from({ length: count }, (_, index) => (t: Terms) => slope(t, index)),
    callsPartials: true,
  };
}

/** Bails out unless the condition holds. */
export function check(condition: Operation["code"], reason: string, anyList = false): Operation {
  return {
    code: (...operands) => `${condition(...operands)} || bail(${JSON.stringify(reason)})`,
    result: "unknown",
    effect: true,
    anyList,
  };
}

export const checkList = check(
  (a) => `${a}.constructor === Array || ${a}.constructor === Float64Array || isTypedArray(${a})`,
  "it iterates over something that is no array",
  true,
);
