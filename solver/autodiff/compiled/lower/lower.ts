import type { Objective } from "../../../objective/objective";
import { Unsupported } from "../errors";
import { Builder } from "../ir/builder";
import type { Block } from "../ir/ir";
import { inline } from "./inline";
import type { Assumption } from "./module-values";
import { closure, ModuleValues } from "./module-values";
import { asOperand } from "./scope";

export interface Lowered {
  readonly body: Block;
  readonly builder: Builder;
  readonly assumptions: readonly Assumption[];
}

/** Turns the objective and all that it calls into one block. Throws `Unsupported` or `TooLarge`. */
export function lower({ node, module, program, shape, name }: Objective): Lowered {
  if (!node) throw new Unsupported(`${name} is made by another function`);
  const builder = new Builder({ module, node: node });
  const modules = new ModuleValues(program, builder);
  const objective = closure(module, node);
  const context = { builder, modules, scope: objective.scope };
  const input = builder.emit({ op: "input" });
  const result = inline(context, objective, shape.spread ? { values: [], rest: input } : { values: [input] });
  modules.publish(builder.block);
  builder.emit({ op: "return" }, asOperand(context, result));
  return { body: [...modules.prologue, ...builder.block], builder, assumptions: modules.assumptions };
}
