/** Turns jumps into flags and nested `if`s, the only control flow that the reverse sweep has to undo. */
import { Unsupported } from "../errors";
import type { Builder } from "../ir/builder";
import type { Block, Operand, Variable } from "../ir/ir";
import { constant } from "../ir/ir";
import { not } from "../ir/operations";

/** Where a jump lands. Its flag is true from the jump until then. */
export interface Target {
  /** The block that holds the statement which is left. */
  readonly block: Block;
  flag?: Variable;
}

/** How a statement can finish. */
export interface Flow {
  readonly jumps: readonly Target[];
  /** True when it never reaches the next statement. */
  readonly ends: boolean;
  /** A block that runs exactly when no jump was taken, so that what follows needs no test of the flags. */
  readonly rest?: Block;
}

export const ONWARD: Flow = { jumps: [], ends: false };

export function jump(builder: Builder, target: Target): Flow {
  target.flag ??= builder.declareIn(target.block, constant(false));
  builder.set(target.flag, constant(true));
  return { jumps: [target], ends: true };
}

export function bail(builder: Builder, reason: string): Flow {
  builder.emit({ op: "bail", reason });
  return { jumps: [], ends: true };
}

/** The flow after the statement that `target` ends. */
export function land(flow: Flow, target: Target): Flow {
  const jumps = flow.jumps.filter((other) => other !== target);
  return { jumps, ends: flow.ends && jumps.length === flow.jumps.length };
}

/** A block that runs if none of the jumps was taken. */
export function unlessJumped(builder: Builder, jumps: readonly Target[]): Block {
  return jumps.reduce((outer, { flag }) => {
    const inner: Block = [];
    builder.within(outer, () => {
      builder.emit({ op: "if", blocks: [inner, []] }, builder.compute(not, builder.get(flag!)));
    });
    return inner;
  }, builder.block);
}

export function sequence(builder: Builder, steps: readonly (() => Flow)[]): Flow {
  return builder.within(builder.block, () => {
    const jumps = new Set<Target>();
    let flow = ONWARD;
    for (const step of steps) {
      builder.block = flow.rest ?? unlessJumped(builder, flow.jumps);
      flow = step();
      for (const target of flow.jumps) jumps.add(target);
      if (flow.ends) break;
    }
    return { jumps: [...jumps], ends: flow.ends };
  });
}

/** Lowers one side of a branch. If it cannot be compiled it bails out, since it may never be taken. */
function side(builder: Builder, block: Block, fill: () => Flow): Flow {
  return builder.within(block, () => {
    try {
      return fill();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      block.length = 0;
      return bail(builder, error.message);
    }
  });
}

export function branch(builder: Builder, test: Operand, ifTrue: () => Flow, ifFalse = () => ONWARD): Flow {
  const condition = builder.boolean(test);
  if (condition.op === "constant") return condition.value ? ifTrue() : ifFalse();
  const blocks: [Block, Block] = [[], []];
  builder.emit({ op: "if", blocks }, condition);
  const flows = [side(builder, blocks[0], ifTrue), side(builder, blocks[1], ifFalse)];
  const jumps = [...new Set(flows.flatMap((flow) => flow.jumps))];
  const survivor = flows.findIndex((flow, index) => flow.jumps.length === 0 && flows[1 - index].ends);
  const rest = jumps.length > 0 && survivor >= 0 ? blocks[survivor] : undefined;
  return { jumps, ends: flows.every((flow) => flow.ends), rest };
}

/** `test ? ifTrue : ifFalse` */
export function choose(
  builder: Builder,
  test: Operand,
  ifTrue: () => Operand,
  ifFalse: () => Operand,
): Operand {
  const condition = builder.boolean(test);
  if (condition.op === "constant") return condition.value ? ifTrue() : ifFalse();
  const result = builder.declare();
  const take = (value: () => Operand) => (): Flow => {
    builder.set(result, value());
    return ONWARD;
  };
  branch(builder, condition, take(ifTrue), take(ifFalse));
  return builder.get(result);
}
