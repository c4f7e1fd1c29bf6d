import { nameGenerated } from "../../../objective/generated-code";
import type { Analysis } from "../analyse/analysis";
import type { FusionPolicy } from "../analyse/fusion";
import { planFusion } from "../analyse/fusion";
import { StackOverflow } from "../errors";
import type { Root } from "../ir/ir";
import { helpers } from "../runtime/helpers";
import type { Input } from "../runtime/input";
import { nameOf } from "./names";
import { Sweeps } from "./sweeps";

/** The choices that leave the result as it is. The fastest are tried first. */
export interface Variant {
  readonly fusion: FusionPolicy;
  /** Whether zero times an infinite or NaN factor is made zero. Without that, the gradient has a NaN there. */
  readonly guarded: boolean;
  /** The size of the stack of numbers. */
  readonly stackBytes: number;
  /** The most that the stack of other values may keep alive. */
  readonly heldBytes: number;
}

export interface Adjoint {
  /** Returns f and adds the gradient to the input's shadow. Undefined means that it has learnt a seed. */
  run(rootShadows: unknown[] | undefined): number | undefined;
  readonly seedCount: number;
  /** What the latest run noticed. */
  readonly notes: { closeCall: boolean };
}

/** Generates the code of both sweeps, and has V8 compile it. */
export function emit(analysis: Analysis, variant: Variant, roots: readonly Root[], input: Input): Adjoint {
  const sweeps = new Sweeps(analysis, planFusion(analysis, variant.fusion), roots, variant.guarded);
  const body = sweeps.region(analysis.layout.body);
  const { onlyReads, writes } = input.use;
  const readValue = "const inputValue = input.value;";
  const readShadow = "const inputShadow = input.shadow;";
  const stackLength = sweeps.pushesNumbers
    ? Math.floor(variant.stackBytes / Float64Array.BYTES_PER_ELEMENT)
    : 0;
  const notes = { closeCall: false };
  const bound = {
    ...helpers,
    ...Object.fromEntries(
      roots.map((root, i) => (root.fixed ? [`fixed${i}`, root.read()] : [`root${i}`, root])),
    ),
    input,
    notes,
    seeds: new Float64Array(sweeps.seedCount).fill(1),
    // The system maps the pages only as they are used.
    numbers: new Float64Array(stackLength),
    others: [],
    heldLimit: variant.heldBytes,
    overflow(stack: "numbers" | "others"): never {
      throw new StackOverflow(stack, stack === "numbers" ? variant.stackBytes : variant.heldBytes);
    },
  };
  // V8 treats what stands outside the inner function as constants.
  const source = [
    `"use strict"; (bound) => {`,
    `const { ${Object.keys(bound).join(", ")} } = bound;`,
    onlyReads ? readValue : "",
    writes ? "" : readShadow,
    "return function adjoint(rootShadows) {",
    onlyReads ? "" : readValue,
    writes ? readShadow : "",
    "let count = 0, otherCount = 0, held = 0, missed = false;",
    "notes.closeCall = false;",
    ...body,
    `return missed ? undefined : ${nameOf(analysis.layout.body.at(-1)!.args[0])};`,
    "}};",
  ];
  const run = (0, eval)(nameGenerated(source.join("\n")))(bound);
  return { run, seedCount: sweeps.seedCount, notes };
}
