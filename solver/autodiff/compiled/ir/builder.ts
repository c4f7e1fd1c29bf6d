import type { Site } from "../../recording";
import { describeSite, Unsupported } from "../errors";
import type { Action, Block, Instruction, Operand, Variable } from "./ir";
import { constant } from "./ir";
import type { Operation } from "./operations";
import { add, checkList, negate, not, otherOperators, toBoolean, toNumber } from "./operations";

/** Inlining can grow a program exponentially, and V8 does not optimize a huge function anyway. */
const MAX_INSTRUCTIONS = 20_000;

/** Thrown past every handler of `Unsupported`, since no part of such a program is worth keeping. */
export class TooLarge extends Error {}

/** Appends instructions to a block. */
export class Builder {
  /** The block that grows. */
  block: Block = [];
  private count = 0;

  /** `site` is the place in the user's source that is being lowered. */
  constructor(public site: Site) {}

  create(action: Action, ...args: Operand[]): Instruction {
    return Object.assign(action, { id: this.nextId(), args });
  }

  emit(action: Action, ...args: Operand[]): Instruction {
    const instruction = this.create(action, ...args);
    this.block.push(instruction);
    return instruction;
  }

  /** Runs `fill` with another block as the one that grows. */
  within<T>(block: Block, fill: () => T): T {
    const outer = this.block;
    this.block = block;
    try {
      return fill();
    } finally {
      this.block = outer;
    }
  }

  unsupported(what: string): Unsupported {
    return new Unsupported(`it uses ${what} at ${describeSite(this.site)}`);
  }

  compute(operation: Operation, ...args: Operand[]): Operand {
    return fold(operation, args) ?? this.emit({ op: "compute", operation, site: this.site }, ...args);
  }

  number(value: Operand): Operand {
    return isNumber(value) ? value : this.compute(toNumber, value);
  }

  boolean(value: Operand): Operand {
    const isBoolean = value.op === "compute" && value.operation.result === "boolean";
    return isBoolean ? value : this.compute(toBoolean, value);
  }

  /** Bails out unless the value is an Array or a typed array. */
  list(value: Operand): Operand {
    this.compute(checkList, value);
    return value;
  }

  /** A new variable, declared at the head of `block`. */
  declareIn(block: Block, ...initial: Operand[]): Variable {
    const variable = { id: this.nextId() };
    block.unshift(this.create({ op: "set", variable, declares: true }, ...initial));
    return variable;
  }

  declare(...initial: Operand[]): Variable {
    const variable = { id: this.nextId() };
    this.emit({ op: "set", variable, declares: true }, ...initial);
    return variable;
  }

  get(variable: Variable): Operand {
    return this.emit({ op: "get", variable });
  }

  set(variable: Variable, value: Operand): void {
    this.emit({ op: "set", variable, declares: false }, value);
  }

  load(object: Operand, key: Operand): Operand {
    return this.emit({ op: "load" }, object, key);
  }

  store(object: Operand, key: Operand, value: Operand): void {
    this.emit({ op: "store", appends: false }, object, key, value);
  }

  length(list: Operand): Operand {
    return this.load(list, constant("length"));
  }

  append(array: Operand, value: Operand): void {
    this.emit({ op: "store", appends: true }, array, this.length(array), value);
  }

  array(items: Operand[]): Operand {
    const array = this.emit({ op: "literal" });
    array.args = items;
    return array;
  }

  private nextId(): number {
    if (this.count === MAX_INSTRUCTIONS) throw new TooLarge("it is too large once its calls are inlined");
    return this.count++;
  }
}

export function isNumber(value: Operand): boolean {
  if (value.op === "constant") return typeof value.value === "number";
  if (value.op !== "compute") return false;
  const { result } = value.operation;
  return result === "integer" || result === "number" || result === "widest";
}

/** Folds what decides which code is lowered at all, and what later passes match on. V8 folds the rest. */
function fold(operation: Operation, args: Operand[]): Operand | undefined {
  if (!args.every((argument) => argument.op === "constant")) return undefined;
  const [a, b] = args.map((argument) => argument.value);
  if (operation === toBoolean) return constant(Boolean(a));
  if (operation === not) return constant(!a);
  if (operation === otherOperators["==="]) return constant(a === b);
  if (operation === otherOperators["!=="]) return constant(a !== b);
  if (typeof a !== "number") return undefined;
  if (operation === negate) return constant(-a);
  return operation === add && typeof b === "number" ? constant(a + b) : undefined;
}
