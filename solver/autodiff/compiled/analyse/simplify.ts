/** Removes the variables, tuples and repeated work that lowering leaves, so that less is kept and reversed. */
import type { Builder } from "../ir/builder";
import type { Block, Instruction, Op, Operand, Variable } from "../ir/ir";
import { blocksOf, constant, flatten, usersOf } from "../ir/ir";
import type { Operation } from "../ir/operations";
import { checkList } from "../ir/operations";

export function simplify(body: Block, builder: Builder): void {
  do {
    new Forwarder(builder).forward(body, { variables: new Map(), results: new Map() });
    removeUnused(body);
  } while (unpackLiterals(body));
}

interface Known {
  /** The value that each variable holds. */
  readonly variables: Map<Variable, Operand>;
  /** The instructions whose results are in reach, by what they compute. */
  readonly results: Map<string, Instruction>;
}

const writesMemory = ({ op }: Instruction): boolean => op === "store" || op === "call";

/**
 * Replaces each read of a variable by the value last set, and each repeated computation by the first. After
 * it, a loop reads no outer variable that it does not also set: fusion relies on that.
 */
class Forwarder {
  private readonly replaced = new Map<Operand, Operand>();
  private readonly operationIds = new Map<Operation, number>();
  /** Changes whenever memory may have. */
  private epoch = 0;

  constructor(private readonly builder: Builder) {}

  forward(block: Block, known: Known): void {
    for (const instruction of block.splice(0)) {
      instruction.args = instruction.args.map((argument) => this.replaced.get(argument) ?? argument);
      const earlier = this.earlierResult(instruction, known);
      if (earlier) {
        this.replaced.set(instruction, earlier);
      } else if (instruction.op === "if" && instruction.args[0].op === "constant") {
        const taken = instruction.blocks[instruction.args[0].value ? 0 : 1];
        this.forward(taken, known);
        block.push(...taken);
      } else {
        if (instruction.op === "set" && instruction.args[0])
          known.variables.set(instruction.variable, instruction.args[0]);
        if (writesMemory(instruction)) this.epoch++;
        if (instruction.op === "if" || instruction.op === "loop")
          this.forwardInside(instruction, block, known);
        block.push(instruction);
      }
    }
  }

  private forwardInside(instruction: Op<"if" | "loop">, outer: Block, known: Known): void {
    const inside = flatten([instruction]);
    const written = new Set(inside.flatMap((step) => (step.op === "set" ? [step.variable] : [])));
    const forget = (): void => written.forEach((variable) => known.variables.delete(variable));
    if (instruction.op === "loop") {
      for (const step of inside) {
        if (step.op !== "get" || written.has(step.variable) || known.variables.has(step.variable)) continue;
        const hoisted = this.builder.create({ op: "get", variable: step.variable });
        known.variables.set(step.variable, hoisted);
        outer.push(hoisted);
      }
      forget();
      if (inside.some(writesMemory)) this.epoch++;
    }
    for (const block of instruction.blocks) {
      this.forward(block, { variables: new Map(known.variables), results: new Map(known.results) });
    }
    forget();
  }

  private earlierResult(instruction: Instruction, { variables, results }: Known): Operand | undefined {
    if (instruction.op === "get") return remember(variables, instruction.variable, instruction);
    const what = this.describe(instruction);
    if (!what) return undefined;
    const operands = instruction.args.map((argument) => {
      if (argument.op !== "constant") return argument.id;
      return [typeof argument.value, Object.is(argument.value, -0) ? "-0" : String(argument.value)];
    });
    return remember(results, JSON.stringify([what, this.epoch, operands]), instruction);
  }

  private describe(instruction: Instruction): string | undefined {
    if (instruction.op === "load") return "load";
    if (instruction.op !== "compute") return undefined;
    const { operation } = instruction;
    if (operation.effect && operation !== checkList) return undefined;
    if (!this.operationIds.has(operation)) this.operationIds.set(operation, this.operationIds.size);
    return `compute ${this.operationIds.get(operation)}`;
  }
}

/** The value that was there before, if any. */
function remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value | undefined {
  const earlier = map.get(key);
  if (!earlier) map.set(key, value);
  return earlier;
}

/** Loads stay even if nothing uses them, because they throw where the original would. */
function isNeededAnyway(instruction: Instruction): boolean {
  if (instruction.op === "compute") return Boolean(instruction.operation.effect);
  if (instruction.op === "root") return instruction.root.write !== undefined;
  return !["get", "set", "literal"].includes(instruction.op);
}

function removeUnused(body: Block): void {
  const all = flatten(body);
  const sets = new Map<Variable, Instruction[]>();
  for (const step of all) {
    if (step.op === "set") sets.set(step.variable, [...(sets.get(step.variable) ?? []), step]);
  }
  const live = new Set<Operand>(all.filter(isNeededAnyway));
  for (const step of live) {
    if (step.op === "constant") continue;
    for (const argument of step.args) live.add(argument);
    if (step.op === "get") for (const set of sets.get(step.variable)!) live.add(set);
  }
  retain(body, (step) => live.has(step));
}

function retain(block: Block, keeps: (instruction: Instruction) => boolean): void {
  for (const instruction of block.splice(0)) {
    for (const inner of blocksOf(instruction)) retain(inner, keeps);
    const isEmpty = instruction.op === "if" && instruction.blocks.every((inner) => inner.length === 0);
    if (keeps(instruction) && !isEmpty) block.push(instruction);
  }
}

/** Dissolves the tuples and records that are only read by constant keys. Returns whether there were any. */
function unpackLiterals(body: Block): boolean {
  const all = flatten(body);
  const users = usersOf(all);
  const replaced = new Map<Operand, Operand>();
  for (const literal of all) {
    if (literal.op !== "literal") continue;
    const reads = users.get(literal) ?? [];
    const results = reads.map((read) => resultOf(read, literal));
    if (results.every(Boolean)) reads.forEach((read, index) => replaced.set(read, results[index]!));
  }
  const resolve = (value: Operand): Operand => (replaced.has(value) ? resolve(replaced.get(value)!) : value);
  for (const instruction of all) instruction.args = instruction.args.map(resolve);
  retain(body, (step) => !replaced.has(step));
  return replaced.size > 0;
}

function resultOf(read: Instruction, { keys, args }: Op<"literal">): Operand | undefined {
  if (read.op === "compute" && read.operation === checkList) return keys ? undefined : constant(true);
  const key = read.args[1];
  if (read.op !== "load" || key.op !== "constant") return undefined;
  if (keys) return args[keys.indexOf(String(key.value))];
  if (key.value === "length") return constant(args.length);
  return typeof key.value === "number" ? args[key.value] : undefined;
}
