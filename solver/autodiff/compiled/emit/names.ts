/** The names in generated code. Nothing of the user's source gets there but through `JSON.stringify`. */
import { mark } from "../../../objective/generated-code";
import type { Site } from "../../recording";
import type { Instruction, Operand, Variable } from "../ir/ir";

/** An adjoint of zero. Being negative makes V8 store doubles from the start. */
export const ZERO = "-0";

export function nameOf(value: Operand | Variable): string {
  if (!("op" in value) || value.op !== "constant") return `v${value.id}`;
  const literal = value.value;
  if (typeof literal === "string") return JSON.stringify(literal);
  // In brackets, a number can stand before `**` and `.`.
  return Object.is(literal, -0) ? "(-0)" : `(${literal})`;
}

export const adjointOf = ({ id }: Instruction | Variable): string => `d${id}`;
export const shadowNameOf = ({ id }: Instruction | Variable): string => `s${id}`;
export const iterationOf = ({ id }: Instruction): string => `k${id}`;

/** A comment that leads a stack frame back to the user's line, as for a loop that never ends. */
export const markOf = ({ module, node }: Site): string => mark(module, node);
