import type { Block, Instruction, Op, Operand, Variable } from "../ir/ir";
import { blocksOf, flatten, usersOf } from "../ir/ir";

/** Where each instruction stands, and what uses it. */
export class Layout {
  /** All instructions, in source order. */
  readonly all: readonly Instruction[];
  private readonly positions: Map<Instruction, number>;
  private readonly users: Map<Operand, Instruction[]>;
  private readonly blocks = new Map<Instruction, Block>();
  private readonly owners = new Map<Block, Instruction>();
  private readonly accesses = new Map<Variable, Op<"get" | "set">[]>();

  constructor(readonly body: Block) {
    this.all = flatten(body);
    this.positions = new Map(this.all.map((instruction, position) => [instruction, position]));
    this.users = usersOf(this.all);
    for (const instruction of body) this.blocks.set(instruction, body);
    for (const instruction of this.all) {
      for (const block of blocksOf(instruction)) {
        this.owners.set(block, instruction);
        for (const inner of block) this.blocks.set(inner, block);
      }
      if (instruction.op === "get" || instruction.op === "set") {
        this.accesses.set(instruction.variable, [...this.accessesOf(instruction.variable), instruction]);
      }
    }
  }

  positionOf(instruction: Instruction): number {
    return this.positions.get(instruction)!;
  }

  blockOf(instruction: Instruction): Block {
    return this.blocks.get(instruction)!;
  }

  usersOf(value: Operand): readonly Instruction[] {
    return this.users.get(value) ?? [];
  }

  /** The first is its declaration. */
  accessesOf(variable: Variable): readonly Op<"get" | "set">[] {
    return this.accesses.get(variable) ?? [];
  }

  /** The `if`s and loops round an instruction, innermost first. */
  ancestorsOf(instruction: Instruction): Instruction[] {
    const owner = this.owners.get(this.blockOf(instruction));
    return owner ? [owner, ...this.ancestorsOf(owner)] : [];
  }

  /** The innermost loop round an instruction. */
  loopOf(instruction: Instruction): Op<"loop"> | undefined {
    return this.ancestorsOf(instruction).find((owner) => owner.op === "loop");
  }

  isInside(instruction: Instruction, owner: Instruction): boolean {
    return this.ancestorsOf(instruction).includes(owner);
  }
}
