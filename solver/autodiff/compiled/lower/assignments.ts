import type {
  AnyNode,
  ArrayPattern,
  AssignmentExpression,
  ObjectPattern,
  Pattern,
  UpdateExpression,
} from "acorn";
import type { Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import { check } from "../ir/operations";
import { choose } from "./control";
import { binary, bindingOf, expression, logical, operand, valueOf } from "./expressions";
import { asObject, keyOf, readMember } from "./members";
import { callPrelude } from "./prelude";
import type { Context, Meaning } from "./scope";
import { asOperand, isFunction } from "./scope";
import { describe } from "./syntax";

/** Whether a pattern gives names their first values, as `let`, `const` and parameters do. */
export type Mode = "declare" | "assign";

/** The left side of an assignment, with its object and key evaluated. */
interface Place {
  read(): Operand;
  write(value: Operand): void;
}

const checkPresent = check((a) => `${a} != null`, "it destructures null or undefined");

function placeOf(context: Context, node: AnyNode): Place {
  const { builder, modules } = context;
  if (node.type === "MemberExpression") {
    const object = operand(context, node.object);
    const key = keyOf(context, node);
    return { read: () => builder.load(object, key), write: (value) => builder.store(object, key, value) };
  }
  if (node.type !== "Identifier") throw builder.unsupported(`an assignment to ${describe(node)}`);
  const binding = bindingOf(context, node);
  const { variable } = binding;
  if (!variable || modules.isReadOnly(variable)) throw builder.unsupported(`an assignment to ${node.name}`);
  return {
    read: () => asOperand(context, valueOf(context, binding, node.name)),
    write: (value) => builder.set(variable, value),
  };
}

export function assignment(context: Context, { operator, left, right }: AssignmentExpression): Operand {
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    const value = operand(context, right);
    bind(context, left, "assign", () => value);
    return value;
  }
  const place = placeOf(context, left);
  const written = (value: Operand): Operand => {
    place.write(value);
    return value;
  };
  if (operator === "=") return written(operand(context, right));
  const combine = operator.slice(0, -1);
  if (["&&", "||", "??"].includes(combine)) {
    return logical(context, combine, place.read(), () => written(operand(context, right)));
  }
  return written(binary(context, combine, place.read(), operand(context, right)));
}

export function update(context: Context, { operator, argument, prefix }: UpdateExpression): Operand {
  const place = placeOf(context, argument);
  const before = context.builder.number(place.read());
  const after = binary(context, "+", before, constant(operator === "++" ? 1 : -1));
  place.write(after);
  return prefix ? after : before;
}

/** Binds a pattern. The value comes late, because JavaScript evaluates a target such as `a[i]` first. */
export function bind(context: Context, pattern: Pattern, mode: Mode, value: () => Meaning): void {
  if (pattern.type === "AssignmentPattern") {
    bind(context, pattern.left, mode, () => withDefault(context, value(), pattern.right));
  } else if (pattern.type === "ArrayPattern") {
    bindArray(context, pattern, mode, asOperand(context, value()));
  } else if (pattern.type === "ObjectPattern") {
    bindObject(context, pattern, mode, asObject(context, value()));
  } else if (pattern.type === "Identifier" && mode === "declare") {
    const binding = context.scope.find(pattern.name)!;
    const meaning = value();
    if (binding.reassigned && !isFunction(meaning)) binding.variable = context.builder.declare(meaning);
    else binding.meaning = meaning;
  } else {
    placeOf(context, pattern).write(asOperand(context, value()));
  }
}

function withDefault(context: Context, value: Meaning, fallback: AnyNode): Meaning {
  if (isFunction(value)) return value;
  if (value.op === "constant") return value.value === undefined ? expression(context, fallback) : value;
  return choose(
    context.builder,
    binary(context, "===", value, UNDEFINED),
    () => operand(context, fallback),
    () => value,
  );
}

function bindArray(context: Context, { elements }: ArrayPattern, mode: Mode, list: Operand): void {
  const { builder } = context;
  builder.list(list);
  elements.forEach((element, index) => {
    if (element?.type === "RestElement") {
      bind(context, element.argument, mode, () => callPrelude(context, "tail", list, constant(index)));
    } else if (element) {
      bind(context, element, mode, () => builder.load(list, constant(index)));
    }
  });
}

function bindObject(context: Context, { properties }: ObjectPattern, mode: Mode, object: Operand): void {
  if (properties.length === 0) context.builder.compute(checkPresent, object);
  for (const property of properties) {
    if (property.type === "RestElement") throw context.builder.unsupported("a rest property");
    const key = keyOf(context, property);
    bind(context, property.value, mode, () => readMember(context, object, key));
  }
}
