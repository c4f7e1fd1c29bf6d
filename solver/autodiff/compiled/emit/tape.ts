import type { Analysis } from "../analyse/analysis";
import { counterOf } from "../analyse/counters";
import { isNumeric } from "../analyse/kinds";
import type { Block, Instruction, Operand } from "../ir/ir";
import { iterationOf, nameOf, shadowNameOf } from "./names";
import { shadowLoad } from "./shadows";

/** A guess at what an object costs beyond its elements, and at a boxed number. */
const OBJECT_BYTES = 96;
const SLOT_BYTES = 24;
/** How long a chain of operations is worth computing again to save one push. */
const MAX_RECOMPUTED_DEPTH = 8;

/** A value that crosses from the forward to the reverse sweep on the stack. */
interface Pushed {
  readonly name: string;
  /** What the forward sweep pushes. */
  readonly code: string;
  readonly isNumber: boolean;
  /** An object made in this block, which the stack alone keeps alive. */
  readonly isFresh?: boolean;
}

interface Frame {
  /** The outermost loop whose iterations are all run before any is reversed. Absent if there is none. */
  readonly tapedLoop?: Instruction;
  readonly values: Set<Instruction>;
  readonly shadows: Set<Instruction>;
  readonly pushed: Pushed[];
}

/**
 * Gets the reverse sweep the values it asks for. Outside taped loops they are still in their variables.
 * Inside, a block computes them again if that is cheap and safe, and else pushes them when it ends.
 */
export class Tape {
  private readonly frames = new Map<Block, Frame>();

  constructor(private readonly analysis: Analysis) {}

  open(block: Block, tapedLoop: Instruction | undefined): void {
    this.frames.set(block, { tapedLoop, values: new Set(), shadows: new Set(), pushed: [] });
  }

  tapedLoopOf(block: Block): Instruction | undefined {
    return this.frames.get(block)?.tapedLoop;
  }

  value(value: Operand): string {
    if (value.op !== "constant") this.frameOf(value).values.add(value);
    return nameOf(value);
  }

  shadow(value: Operand): string {
    const instruction = value as Instruction;
    this.frameOf(instruction).shadows.add(instruction);
    return shadowNameOf(instruction);
  }

  /** Has the forward sweep of `instruction`'s block work out a number. Returns its name. */
  precomputed(instruction: Instruction, code: string): string {
    const { pushed } = this.frameOf(instruction);
    const name = `p${instruction.id}_${pushed.length}`;
    pushed.push({ name, code, isNumber: true });
    return name;
  }

  /** The names that the reverse sweep needs from a block that is not taped. */
  namesKept(block: Block): string[] {
    const { values, shadows } = this.frames.get(block)!;
    return [...[...values].map(nameOf), ...[...shadows].map(shadowNameOf)];
  }

  /** The code that starts the reverse sweep of a taped block. Call it once all needs are known. */
  restore(block: Block): string[] {
    const { values, shadows, pushed } = this.frames.get(block)!;
    const recomputed: string[] = [];
    for (const instruction of block.toReversed()) {
      const isFresh = instruction.op === "literal" || instruction.op === "allocate";
      if (shadows.has(instruction)) {
        const name = shadowNameOf(instruction);
        const [object, key] = instruction.args;
        if (this.isStableLoad(instruction) && this.isFree(key, instruction, 1)) {
          const code = shadowLoad(this.analysis.activity, object, this.shadow(object), this.value(key));
          recomputed.unshift(`const ${name} = ${code};`);
        } else pushed.push({ name, code: name, isNumber: false, isFresh });
      }
      if (values.has(instruction)) {
        const name = nameOf(instruction);
        const kind = this.analysis.kinds.of(instruction);
        if (this.isRecomputable(instruction, 0))
          recomputed.unshift(`const ${name} = ${this.recompute(instruction)};`);
        else if (kind === "boolean") pushed.push({ name, code: `${name} ? 1 : 0`, isNumber: true });
        else pushed.push({ name, code: name, isNumber: isNumeric(kind), isFresh });
      }
    }
    const pops = pushed.map(({ name, code, isNumber }) => {
      if (!isNumber) return `const ${name} = others[--otherCount];`;
      return `const ${name} = numbers[--count]${code === `${name} ? 1 : 0` ? " === 1" : ""};`;
    });
    return [...pops.reverse(), ...recomputed];
  }

  get pushesNumbers(): boolean {
    return [...this.frames.values()].some(({ pushed }) => pushed.some(({ isNumber }) => isNumber));
  }

  /** The code that ends the forward sweep of a block. */
  save(block: Block): string[] {
    const pushed = this.frames.get(block)?.pushed ?? [];
    const numbers = pushed.filter(({ isNumber }) => isNumber);
    const others = pushed.filter(({ isNumber }) => !isNumber);
    const bytes = others.map(({ name, isFresh }) =>
      isFresh ? `${OBJECT_BYTES} + 8 * (${name}.length | 0)` : SLOT_BYTES,
    );
    const needed = `count + ${numbers.length}`;
    return [
      ...(numbers.length > 0 ? [`if (${needed} > numbers.length) overflow("numbers");`] : []),
      ...numbers.map(({ code }) => `numbers[count++] = ${code};`),
      ...(others.length > 0 ? [`if ((held += ${bytes.join(" + ")}) > heldLimit) overflow("others");`] : []),
      ...others.map(({ code }) => `others[otherCount++] = ${code};`),
    ];
  }

  private frameOf(instruction: Instruction): Frame {
    return this.frames.get(this.analysis.layout.blockOf(instruction))!;
  }

  private recompute(instruction: Instruction): string {
    const counter = counterOf(this.analysis, instruction);
    if (counter) return `${this.value(counter.start)} + ${counter.step} * ${iterationOf(counter.loop)}`;
    const operands = instruction.args.map((argument) => this.value(argument));
    return instruction.op === "compute"
      ? instruction.operation.code(...operands)
      : `${operands[0]}[${operands[1]}]`;
  }

  private isRecomputable(instruction: Instruction, depth: number): boolean {
    if (instruction.op === "get") return counterOf(this.analysis, instruction) !== undefined;
    const isCheap =
      instruction.op === "compute" ? instruction.operation.cheap : this.isStableLoad(instruction);
    if (!isCheap || depth > MAX_RECOMPUTED_DEPTH || this.analysis.refusals.has(instruction)) return false;
    return instruction.args.every((argument) => this.isFree(argument, instruction, depth + 1));
  }

  /** True when having the value costs no further push in each iteration of `user`'s loop. */
  private isFree(value: Operand, user: Instruction, depth: number): boolean {
    const { layout } = this.analysis;
    if (value.op === "constant" || layout.loopOf(value) !== layout.loopOf(user)) return true;
    return this.frameOf(value).values.has(value) || this.isRecomputable(value, depth);
  }

  /** True for a load that will find the same in the reverse sweep. */
  private isStableLoad(instruction: Instruction): boolean {
    const { activity } = this.analysis;
    const { tapedLoop } = this.frameOf(instruction);
    if (instruction.op !== "load") return false;
    return [...activity.of(instruction.args[0]).objects].every((object) =>
      activity.isSettled(object, tapedLoop!),
    );
  }
}
