import type { Analysis } from "../analyse/analysis";
import type { Fusion } from "../analyse/fusion";
import type { Block, Instruction, Op, Root, Variable } from "../ir/ir";
import { forwardStep } from "./forward";
import { adjointOf, iterationOf, markOf, nameOf } from "./names";
import { ReverseSteps } from "./reverse";
import { Tape } from "./tape";

/**
 * Lays out both sweeps of blocks, branches and loops. The reverse sweep is generated first, because what it
 * asks for decides what the forward sweep keeps.
 */
export class Sweeps {
  /** The number of sums in fused loops. Each has an entry in `seeds`. */
  seedCount = 0;
  private readonly tape: Tape;
  private readonly steps: ReverseSteps;
  private readonly fusedCode = new Map<Instruction, string[]>();
  private readonly counted = new Set<Instruction>();
  /** The names that are declared at the top of their region, so that its reverse sweep sees them. */
  private readonly hoisted = new Set<string>();
  /** The declarations at the top of the region that is being generated. */
  private regionHead: string[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly fusions: ReadonlyMap<Instruction, Fusion>,
    private readonly roots: readonly Root[],
    guarded: boolean,
  ) {
    this.tape = new Tape(analysis);
    this.steps = new ReverseSteps(analysis, this.tape, guarded);
  }

  get pushesNumbers(): boolean {
    return this.tape.pushesNumbers;
  }

  /** A forward sweep and then its reverse: the whole function, or one iteration of a fused loop. */
  region(block: Block): string[] {
    const outerHead = this.regionHead;
    const head = (this.regionHead = ["let product = 0, slope = 0;"]);
    const reverse = this.reverse(block, undefined);
    this.regionHead = outerHead;
    return [...head, ...this.forward(block), ...reverse];
  }

  private reverse(block: Block, tapedLoop: Instruction | undefined): string[] {
    this.tape.open(block, tapedLoop);
    const lines = block.toReversed().flatMap((instruction) => {
      if (instruction.op === "if") return this.reverseIf(instruction, tapedLoop);
      if (instruction.op !== "loop") return this.steps.of(instruction);
      const fusion = this.fusions.get(instruction);
      return fusion
        ? this.fuse(instruction, fusion)
        : this.reverseLoop(instruction, tapedLoop ?? instruction);
    });
    if (lines.length === 0) return [];
    const adjoints = block
      .flatMap((step) => this.adjointDeclaredBy(step) ?? [])
      .map((name) => `let ${name} = 0;`);
    if (tapedLoop) return [...this.tape.restore(block), ...adjoints, ...lines];
    this.regionHead.push(...adjoints);
    return lines;
  }

  private adjointDeclaredBy(step: Instruction): string | undefined {
    if (step.op !== "set") return this.steps.isDeclaredEarly(step) ? adjointOf(step) : undefined;
    return step.declares && this.analysis.activity.isVaried(step.variable)
      ? adjointOf(step.variable)
      : undefined;
  }

  private reverseIf({ blocks, args: [test] }: Op<"if">, tapedLoop: Instruction | undefined): string[] {
    const sides = blocks.map((block) => this.reverse(block, tapedLoop));
    for (const name of tapedLoop ? [] : blocks.flatMap((block) => this.tape.namesKept(block))) {
      this.hoisted.add(name);
      this.regionHead.push(`let ${name} = 0;`);
    }
    return sides.every((side) => side.length === 0) ? [] : ifElse(this.tape.value(test), sides);
  }

  private reverseLoop(loop: Op<"loop">, tapedLoop: Instruction): string[] {
    const body = this.reverse(loop.blocks[0], tapedLoop);
    if (body.length === 0) return [];
    this.counted.add(loop);
    const k = iterationOf(loop);
    return [`for (let ${k} = ${this.tape.value(loop)} - 1; ${k} >= 0; ${k}--) {`, ...body, "}"];
  }

  /** Generates the loop with both sweeps in it. Returns what is left for the reverse: checking its seeds. */
  private fuse(loop: Op<"loop">, { sums, scratch }: Fusion): string[] {
    const seeds = sums.map((sum) => ({ sum, index: this.seedCount++ }));
    const declare = (variable: Variable, value: string): string => `let ${adjointOf(variable)} = ${value};`;
    const iteration = [
      ...seeds.map(({ sum, index }) => declare(sum, `seed${index}`)),
      ...scratch.map((variable) => declare(variable, "0")),
      "const heldBefore = held;",
      ...this.region(loop.blocks[0]),
      "held = heldBefore;",
    ];
    const reads = seeds.map(({ index }) => `const seed${index} = seeds[${index}];`);
    this.fusedCode.set(loop, [...reads, ...repeated(loop, iteration)]);
    return seeds.map(({ sum, index }) => {
      const adjoint = `${adjointOf(sum)} + 0`;
      return `if (!Object.is(${adjoint}, seeds[${index}])) { seeds[${index}] = ${adjoint}; missed = true; }`;
    });
  }

  private forward(block: Block): string[] {
    const context = { analysis: this.analysis, roots: this.roots, define: this.define };
    const lines = block.flatMap((instruction) => {
      if (instruction.op === "loop") return this.fusedCode.get(instruction) ?? this.forwardLoop(instruction);
      if (instruction.op !== "if") return forwardStep(context, instruction);
      const sides = instruction.blocks.map((side) => this.forward(side));
      return ifElse(nameOf(instruction.args[0]), sides);
    });
    return [...lines, ...this.tape.save(block)];
  }

  private forwardLoop(loop: Op<"loop">): string[] {
    const body = this.forward(loop.blocks[0]);
    if (!this.counted.has(loop)) return repeated(loop, body);
    const count = nameOf(loop);
    return [
      `${this.hoisted.has(count) ? "" : "let "}${count} = 0;`,
      ...repeated(loop, [...body, `${count}++;`]),
    ];
  }

  private readonly define = (name: string, code: string): string =>
    `${this.hoisted.has(name) ? "" : "const "}${name} = ${code};`;
}

function ifElse(test: string, [ifTrue, ifFalse]: string[][]): string[] {
  return [`if (${test}) {`, ...ifTrue, ...(ifFalse.length > 0 ? ["} else {", ...ifFalse] : []), "}"];
}

function repeated({ args: [enters], blocks: [block], site }: Op<"loop">, body: string[]): string[] {
  const [again] = block.at(-1)!.args;

  const here = markOf(site);
  return [`${here}if (${nameOf(enters)}) for (;;) {`, ...body, `${here}if (!${nameOf(again)}) break;`, "}"];
}
