import type { Instruction, Op, Operand, Variable } from "../ir/ir";
import type { Kind } from "../ir/operations";
import type { Activity } from "./activity";
import type { Layout } from "./layout";

export const isNumeric = (kind: Kind | undefined): boolean => kind === "integer" || kind === "number";

function join(a: Kind | undefined, b: Kind): Kind {
  if (a === undefined || a === b) return b;
  return isNumeric(a) && isNumeric(b) ? "number" : "unknown";
}

/** The type of each value, as far as it is certain. What comes out of memory is "unknown". */
export class Kinds {
  private readonly kinds = new Map<Instruction | Variable, Kind>();

  constructor(
    layout: Layout,
    private readonly activity: Activity,
  ) {
    for (let changed = true; changed;) {
      changed = false;
      for (const instruction of layout.all) {
        if (instruction.op === "set" && instruction.args.length === 0) continue;
        const holder = instruction.op === "set" ? instruction.variable : instruction;
        const kind = join(this.kinds.get(holder), this.infer(instruction));
        changed ||= kind !== this.kinds.get(holder);
        this.kinds.set(holder, kind);
      }
    }
  }

  of(value: Operand): Kind {
    if (value.op !== "constant") return this.kinds.get(value)!;
    if (typeof value.value === "number") return Number.isSafeInteger(value.value) ? "integer" : "number";
    return typeof value.value === "boolean" ? "boolean" : "unknown";
  }

  private infer(instruction: Instruction): Kind {
    switch (instruction.op) {
      case "compute":
        return this.resultOf(instruction);
      case "get":
        return this.kinds.get(instruction.variable) ?? "unknown";
      case "set":
        return this.of(instruction.args[0]);
      case "load":
        return this.isLength(instruction) ? "integer" : "unknown";
      // The value of a loop is its number of iterations.
      case "loop":
        return "integer";
      default:
        return "unknown";
    }
  }

  private resultOf(instruction: Op<"compute">): Kind {
    const { result } = instruction.operation;
    if (result !== "widest" && result !== "sum") return result;
    const operands = instruction.args.map((argument) => this.of(argument));
    if (operands.every((kind) => kind === "integer")) return "integer";
    // The code checks that a sum which depends on x is no string.
    const isNumber = result === "widest" || operands.every(isNumeric) || this.activity.isVaried(instruction);
    return isNumber ? "number" : "unknown";
  }

  private isLength({ args: [list, key] }: Op<"load">): boolean {
    const { objects, varied } = this.activity.of(list);
    if (key.op !== "constant" || key.value !== "length" || varied) return false;
    return objects.size > 0 && [...objects].every(({ traits }) => traits.isList);
  }
}
