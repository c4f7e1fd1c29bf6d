/**
 * The objective with every call inlined. A value is assigned once; what the source reassigns is a variable,
 * reached by `get` and `set`. Jumps have become flags, so `if` and `loop` run their blocks to the end and
 * the reverse sweep can mirror them.
 */
import type { Site } from "../../recording";
import type { Operation } from "./operations";

export type Primitive = number | string | boolean | null | undefined;

export interface Constant {
  readonly op: "constant";
  readonly value: Primitive;
}

export interface Variable {
  readonly id: number;
}

/** A module-level value. It is read when an evaluation starts. */
export interface Root {
  /** True when it is the same value in every evaluation. Its contents may still change. */
  readonly fixed: boolean;
  read(): unknown;
  write?(value: unknown): void;
}

export type Action =
  | { op: "compute"; operation: Operation; site: Site }
  | { op: "get"; variable: Variable }
  /** [value]. A declaration has none when every path sets the variable before it is read. */
  | { op: "set"; variable: Variable; declares: boolean }
  /** [object, key] */
  | { op: "load" }
  /** [object, key, value] */
  | { op: "store"; appends: boolean }
  /** An array of the arguments, or an object if there are keys. */
  | { op: "literal"; keys?: readonly string[] }
  /** [constructor, length] */
  | { op: "allocate" }
  /** [typed array, from, to]: `subarray`. */
  | { op: "view" }
  /** The root of the objective's argument. */
  | { op: "input" }
  | { op: "root"; root: Root }
  /** [value]: the last value of a module-level variable. */
  | { op: "publish"; root: Root }
  /** [callee or receiver, ...arguments]: code that is run as it stands, on values that do not depend on x. */
  | { op: "call"; form: "function" | "new" | { method: string }; reason: () => string; site: Site }
  | { op: "bail"; reason: string }
  /** [test] */
  | { op: "if"; blocks: [Block, Block] }
  /** [whether to enter]. Its block ends in a `repeat`. */
  | { op: "loop"; blocks: [Block]; site: Site }
  /** [whether to go round again] */
  | { op: "repeat" }
  | { op: "return" };

export type Instruction = Action & { readonly id: number; args: Operand[] };
export type Op<Name extends Action["op"]> = Extract<Instruction, { op: Name }>;
export type Operand = Constant | Instruction;
export type Block = Instruction[];

export function constant(value: Primitive): Constant {
  return { op: "constant", value };
}

export const UNDEFINED = constant(undefined);

export function blocksOf(instruction: Instruction): Block[] {
  return instruction.op === "if" || instruction.op === "loop" ? instruction.blocks : [];
}

/** The instructions of a block and of the blocks in it, in source order. */
export function flatten(block: Block, into: Instruction[] = []): Instruction[] {
  for (const instruction of block) {
    into.push(instruction);
    for (const inner of blocksOf(instruction)) flatten(inner, into);
  }
  return into;
}

/** The instructions that take each value as an argument. */
export function usersOf(instructions: readonly Instruction[]): Map<Operand, Instruction[]> {
  const users = new Map<Operand, Instruction[]>();
  for (const instruction of instructions) {
    for (const argument of instruction.args) {
      const known = users.get(argument);
      if (known) known.push(instruction);
      else users.set(argument, [instruction]);
    }
  }
  return users;
}
