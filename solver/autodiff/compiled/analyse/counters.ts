import type { Instruction, Op, Operand } from "../ir/ir";
import { add, subtract, toNumber } from "../ir/operations";
import type { Analysis } from "./analysis";

/** A whole number that is `start + step * k` in iteration k of its loop, so it need not be kept. */
export interface Counter {
  readonly loop: Op<"loop">;
  readonly start: Operand;
  readonly step: number;
}

const unconverted = (value: Operand): Operand =>
  value.op === "compute" && value.operation === toNumber ? unconverted(value.args[0]) : value;

export function counterOf({ layout, kinds }: Analysis, read: Instruction): Counter | undefined {
  const loop = layout.loopOf(read);
  if (read.op !== "get" || !loop || kinds.of(read) !== "integer") return undefined;
  const sets = layout.accessesOf(read.variable).filter(({ op }) => op === "set");
  const [update, ...otherUpdates] = sets.filter((set) => layout.isInside(set, loop));
  if (!update?.args[0] || otherUpdates.length > 0 || layout.blockOf(update) !== loop.blocks[0])
    return undefined;
  // The set just before the loop gives the start, if it runs whenever the loop does.
  const initial = sets[sets.indexOf(update) - 1];
  if (!initial?.args[0] || layout.blockOf(initial) !== layout.blockOf(loop)) return undefined;

  const next = update.args[0];
  if (next.op !== "compute" || (next.operation !== add && next.operation !== subtract)) return undefined;
  const [previous, step] = next.args;
  if (unconverted(previous) !== read || step.op !== "constant") return undefined;
  return { loop, start: initial.args[0], step: Number(step.value) * (next.operation === add ? 1 : -1) };
}
