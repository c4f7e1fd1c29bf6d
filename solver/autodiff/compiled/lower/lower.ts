import { arrange } from "../../../objective/calling/parameters";
import type { Objective, Supplied } from "../../../objective/objective";
import { Unsupported } from "../errors";
import { Builder } from "../ir/builder";
import type { Block, Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import { capturedScope, standsAlone } from "./captured-scope";
import { inline } from "./inline";
import type { Assumption } from "./module-values";
import { closure, ModuleValues } from "./module-values";
import { callPrelude } from "./prelude";
import type { Arguments, Builtin, Closure, Context, Meaning } from "./scope";
import { asOperand } from "./scope";

export interface Lowered {
  readonly body: Block;
  readonly builder: Builder;
  readonly assumptions: readonly Assumption[];
}

/** The objective's function, in the scope that it has in the running program. */
function closureOf({ node, module, scope, name }: Objective, modules: ModuleValues): Closure {
  if (node && standsAlone({ module, node })) return closure(module, node);
  if (!node || !scope) throw new Unsupported(`${name} is made by another function`);
  return {
    op: "closure",
    node,
    scope: capturedScope({ module, node }, scope, (variable) => modules.captured(variable)),
  };
}

/** The arguments of one call. `x` is that of a model. */
function argumentsOf(
  context: Context,
  { shape, supplied, n }: Objective,
  input: Operand,
  x?: Meaning,
): Arguments {
  const { builder, modules } = context;
  const { root, spread } = shape;
  if (supplied.length === 0) return spread ? { values: [], rest: input } : { values: [input] };
  const count = root.kind === "list" ? root.items.length : n;
  const variables = spread
    ? Array.from({ length: count }, (_, i) => builder.load(input, constant(i)))
    : [input];
  const supply = (argument: Supplied | undefined): Meaning => {
    if (argument?.kind === "data") return modules.given(argument.value);
    if (argument?.kind !== "gradient") return (argument && x) ?? UNDEFINED;
    if (root.kind !== "vector") throw new Unsupported("it fills in a gradient that is no flat array");
    const type = modules.fixed(root.container === "Array" ? Array : Float64Array);
    return callPrelude(context, "fill", callPrelude(context, "sized", type, constant(n)), constant(0));
  };
  return { values: arrange<Meaning>(supplied, variables, supply) };
}

/** The number that is minimized, by the same steps as `objective.value`. */
function lowerMeasure(context: Context, objective: Objective, invoke: (x?: Meaning) => Meaning): Meaning {
  const { measure, maximize } = objective;
  const { modules } = context;
  if (measure.kind === "value") return maximize ? callPrelude(context, "negated", invoke()) : invoke();
  if (measure.kind === "residuals") {
    if (measure.count === undefined) throw new Unsupported("it has not yet returned its residuals");
    return callPrelude(context, "sumOfSquares", invoke(), constant(measure.count));
  }
  const { x, y, sigma } = measure.data;
  const perPoint: Builtin = { op: "builtin", call: (_context, { values }) => invoke(values[0]) };
  const model = measure.isCurried ? invoke() : perPoint;
  return callPrelude(context, "sumOfMisses", model, modules.fixed(x), modules.fixed(y), modules.given(sigma));
}

/** Turns the objective and all that it calls into one block. Throws `Unsupported` or `TooLarge`. */
export function lower(objective: Objective): Lowered {
  const { node, module, program, receiver } = objective;
  const builder = new Builder({ module, node: node ?? module.ast });
  const modules = new ModuleValues(program, builder);
  const callee = closureOf(objective, modules);
  const context = { builder, modules, scope: callee.scope };
  const input = builder.emit({ op: "input" });
  const self = Object(receiver) === receiver ? modules.fixed(receiver) : undefined;
  const invoke = (x?: Meaning): Meaning =>
    inline(context, callee, argumentsOf(context, objective, input, x), self);
  const result = lowerMeasure(context, objective, invoke);
  modules.publish(builder.block);
  builder.emit({ op: "return" }, asOperand(context, result));
  return { body: [...modules.prologue, ...builder.block], builder, assumptions: modules.assumptions };
}
