import { basename } from "node:path";
import { formatMegabytes } from "../../trace/limits";
import type { Site } from "../recording";

/** The compiled code met something it was not made for. Module state is as it was before the evaluation. */
export class CompiledBailout extends Error {}

/** The evaluation needs more memory than one of the two value stacks may take. */
export class StackOverflow extends CompiledBailout {
  constructor(
    readonly which: "numbers" | "others",
    limitBytes: number,
  ) {
    super(`its value stack would pass ${formatMegabytes(limitBytes)}`);
  }
}

/** Code that the compiler does not take. The message is a clause, such as "it uses recursion at fit.ts:7". */
export class Unsupported extends Error {}

/** "fit.ts:7" */
export function describeSite({ module, node }: Site): string {
  return `${basename(module.path)}:${module.spanOf(node).line}`;
}
