import type { Function as FunctionNode } from "acorn";
import { namesBoundBy } from "../../../objective/modules/module-syntax";
import type { Block, Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import { bind } from "./assignments";
import { sequence } from "./control";
import { expression } from "./expressions";
import { callPrelude } from "./prelude";
import type { Arguments, Closure, Context, Frame, Meaning } from "./scope";
import { asOperand } from "./scope";
import { block, returnStatement } from "./statements";
import { namesOf } from "./syntax";

/** A function may be inside its own call without recursing, as in `sum(rows, (row) => sum(row, square))`. */
const MAX_NESTING = 4;

/** Lowers the function's body in place of a call. If that throws, nothing of it is left in the block. */
export function inline(caller: Context, callee: Closure, args: Arguments, receiver?: Operand): Meaning {
  const { builder, modules } = caller;
  const { node } = callee;
  if (node.async || node.generator)
    throw builder.unsupported(node.async ? "an async function" : "a generator");
  if (recurses(caller.frame, callee)) throw builder.unsupported("recursion");

  const body: Block = [];
  const frame: Frame = { node, caller: caller.frame, exit: { block: body } };
  const context: Context = { builder, modules, scope: callee.scope.child(), frame };
  if (node.type !== "ArrowFunctionExpression") {
    context.scope.bindings.set("this", { reassigned: false, meaning: receiver });
  }
  if (node.type === "FunctionExpression" && node.id) context.scope.define(node.id.name, callee);
  const result = builder.within(body, () => {
    bindParameters(context, node, args);
    return lowerBody(context, frame);
  });
  for (const instruction of body) builder.block.push(instruction);
  return result;
}

function recurses(innermost: Frame | undefined, { node, scope }: Closure): boolean {
  if (!scope.module) return false;
  let nesting = 0;
  for (let frame = innermost; frame; frame = frame.caller) if (frame.node === node) nesting++;
  return innermost?.node === node || nesting >= MAX_NESTING;
}

function bindParameters(context: Context, node: FunctionNode, args: Arguments): void {
  const { assigned, hoisted } = namesOf(node);
  for (const name of node.params.flatMap(namesBoundBy)) {
    context.scope.bindings.set(name, { reassigned: assigned.has(name) || hoisted.has(name) });
  }
  node.params.forEach((parameter, index) => {
    if (parameter.type !== "RestElement")
      bind(context, parameter, "declare", () => argumentAt(context, args, index));
    else bind(context, parameter.argument, "declare", () => argumentsFrom(context, args, index));
  });
}

export function argumentAt({ builder }: Context, { values, rest }: Arguments, index: number): Meaning {
  if (index < values.length) return values[index];
  return rest ? builder.load(rest, constant(index - values.length)) : UNDEFINED;
}

/** A new array of the arguments from `index` on. */
export function argumentsFrom(context: Context, { values, rest }: Arguments, index: number): Operand {
  const array = context.builder.array(values.slice(index).map((value) => asOperand(context, value)));
  if (rest) callPrelude(context, "appendFrom", array, rest, constant(Math.max(0, index - values.length)));
  return array;
}

function lowerBody(parameters: Context, frame: Frame): Meaning {
  const { builder } = parameters;
  const { body, params } = frame.node;
  if (body.type !== "BlockStatement") return expression(parameters, body);
  const context = { ...parameters, scope: parameters.scope.child() };
  const parameterNames = params.flatMap(namesBoundBy);
  for (const name of namesOf(frame.node).hoisted) {
    if (parameterNames.includes(name)) continue;
    context.scope.bindings.set(name, { reassigned: true, variable: builder.declare(UNDEFINED) });
  }
  sequence(builder, [() => block(context, body.body), () => returnStatement(context)]);
  return frame.result ?? (frame.resultVariable ? builder.get(frame.resultVariable) : UNDEFINED);
}
