import type { AnyNode, MemberExpression, Property, AssignmentProperty } from "acorn";
import type { Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import { choose } from "./control";
import { expression, isNullish, operand, valueOf } from "./expressions";
import { topLevelOf } from "./module-functions";
import type { Context, Meaning } from "./scope";
import { asOperand, isFunction } from "./scope";

export function keyOf(context: Context, node: MemberExpression | Property | AssignmentProperty): Operand {
  const key = node.type === "MemberExpression" ? node.property : node.key;
  const value = !node.computed && key.type === "Identifier" ? constant(key.name) : operand(context, key);
  if (value.op === "constant" && value.value === "__proto__") throw context.builder.unsupported("__proto__");
  return value;
}

/** A meaning whose members are wanted. Those of a function, as in `Array.from`, are the live function's. */
export function asObject(context: Context, meaning: Meaning): Operand {
  return isFunction(meaning) && meaning.live
    ? context.modules.fixed(meaning.live)
    : asOperand(context, meaning);
}

export function readMember({ builder, modules }: Context, object: Operand, key: Operand): Meaning {
  if (key.op !== "constant" || typeof key.value !== "string") return builder.load(object, key);
  const known = modules.knownMember(object, key.value);
  if (known) return known;
  const loaded = builder.load(object, key);
  modules.follow(loaded, object, key.value);
  return loaded;
}

/** `space.name`, if `space` comes from `import * as space`. */
export function namespaceMember(context: Context, node: MemberExpression): Meaning | undefined {
  const { object, property, computed } = node;
  const { scope, modules } = context;
  if (computed || object.type !== "Identifier" || property.type !== "Identifier") return undefined;
  if (!scope.module || scope.find(object.name)) return undefined;
  if (topLevelOf(scope.module).declared.get(object.name) !== "namespace") return undefined;
  const name = `${object.name}.${property.name}`;
  return valueOf(context, modules.find(scope.module, name), name);
}

export function member(context: Context, node: MemberExpression): Meaning {
  return (
    namespaceMember(context, node) ??
    readMember(context, asObject(context, expression(context, node.object)), keyOf(context, node))
  );
}

/** `a?.b.c`. `finish` lowers the links further right, which a missing object skips. */
export function optionalChain(context: Context, node: AnyNode, finish = (value: Operand) => value): Operand {
  if (node.type !== "MemberExpression") return finish(operand(context, node));
  return optionalChain(context, node.object, (object) => {
    const read = (): Operand => finish(context.builder.load(object, keyOf(context, node)));
    return node.optional
      ? choose(context.builder, isNullish(context, object), () => UNDEFINED, read)
      : read();
  });
}
