import type { AnyNode, ConditionalExpression, Expression, Identifier, UnaryExpression } from "acorn";
import type { Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import * as operations from "../ir/operations";
import { assignment, update } from "./assignments";
import { call, construct } from "./calls";
import { choose } from "./control";
import { arrayLiteral, objectLiteral } from "./literals";
import { member, optionalChain } from "./members";
import type { Binding, Context, Meaning } from "./scope";
import { asOperand, isFunction } from "./scope";
import { describe } from "./syntax";

/** Runs `lower` with `node` as the place that messages name. */
export function at<T>({ builder, scope: { module } }: Context, node: AnyNode, lower: () => T): T {
  if (!module) return lower();
  const outer = builder.site;
  builder.site = { module, node };
  try {
    return lower();
  } finally {
    builder.site = outer;
  }
}

export function expression(context: Context, node: AnyNode): Meaning {
  return at(context, node, () => lowerExpression(context, node));
}

/** Lowers an expression whose value must exist when the code runs. */
export function operand(context: Context, node: AnyNode): Operand {
  return at(context, node, () => asOperand(context, lowerExpression(context, node)));
}

/** Lowers an expression of which only the truth matters, so that it may be an optional callback. */
export function condition(context: Context, node: AnyNode): Operand {
  const meaning = expression(context, node);
  return isFunction(meaning) ? constant(true) : meaning;
}

function lowerExpression(context: Context, node: AnyNode): Meaning {
  const { builder, scope } = context;
  switch (node.type) {
    case "Literal":
      if (node.regex || node.bigint)
        throw builder.unsupported(node.regex ? "a regular expression" : "a BigInt");
      return constant(node.value as number | string | boolean | null);
    case "TemplateLiteral": {
      const parts = node.quasis.flatMap((quasi, index) => [
        constant(quasi.value.cooked),
        ...(quasi.tail ? [] : [operand(context, node.expressions[index])]),
      ]);
      return builder.compute(operations.concatenate, ...parts);
    }
    case "Identifier":
      return valueOf(context, bindingOf(context, node), node.name);
    case "ThisExpression":
      return valueOf(context, scope.find("this") ?? { reassigned: false }, "this");
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return { op: "closure", node, scope };
    case "UnaryExpression":
      return unary(context, node);
    case "BinaryExpression":
      return binary(context, node.operator, operand(context, node.left), operand(context, node.right));
    case "LogicalExpression":
      return logical(context, node.operator, operand(context, node.left), () => operand(context, node.right));
    case "ConditionalExpression":
      return conditional(context, node);
    case "SequenceExpression":
      return node.expressions.map((part: Expression) => expression(context, part)).at(-1)!;
    case "ParenthesizedExpression":
      return expression(context, node.expression);
    case "AssignmentExpression":
      return assignment(context, node);
    case "UpdateExpression":
      return update(context, node);
    case "MemberExpression":
      return member(context, node);
    case "ChainExpression":
      return optionalChain(context, node.expression);
    case "ArrayExpression":
      return arrayLiteral(context, node.elements);
    case "ObjectExpression":
      return objectLiteral(context, node);
    case "CallExpression":
      return call(context, node);
    case "NewExpression":
      return construct(context, node);
    default:
      throw builder.unsupported(describe(node));
  }
}

export function bindingOf({ builder, scope, modules }: Context, { name }: Identifier): Binding {
  if (name === "arguments" || name === "eval") throw builder.unsupported(name);
  return scope.find(name) ?? modules.find(scope.module, name);
}

export function valueOf({ builder }: Context, { variable, meaning }: Binding, name: string): Meaning {
  if (variable) return builder.get(variable);
  if (!meaning) throw builder.unsupported(`${name} where it has no value`);
  return meaning;
}

function unary(context: Context, { operator, argument }: UnaryExpression): Operand {
  const { builder } = context;
  if (operator === "delete") throw builder.unsupported("delete");
  if (operator === "!") return builder.compute(operations.not, condition(context, argument));
  const value = operand(context, argument);
  switch (operator) {
    case "+":
      return builder.number(value);
    case "-":
      return builder.compute(operations.negate, builder.number(value));
    case "~":
      return builder.compute(operations.complement, builder.number(value));

    case "typeof":
      return builder.compute(operations.typeOf, value);
    case "void":
      return UNDEFINED;
  }
}

export function binary({ builder }: Context, operator: string, left: Operand, right: Operand): Operand {
  const numeric = operator === "**" ? operations.powerTo(right) : operations.arithmetic[operator];
  if (numeric) return builder.compute(numeric, builder.number(left), builder.number(right));
  return builder.compute(
    operator === "+" ? operations.add : operations.otherOperators[operator],
    left,
    right,
  );
}

export function isNullish(context: Context, value: Operand): Operand {
  return value.op === "constant"
    ? constant(value.value == null)
    : binary(context, "==", value, constant(null));
}

export function logical(context: Context, operator: string, left: Operand, right: () => Operand): Operand {
  const { builder } = context;
  if (operator === "||") return choose(builder, left, () => left, right);
  return choose(builder, operator === "&&" ? left : isNullish(context, left), right, () => left);
}

function conditional(context: Context, { test, consequent, alternate }: ConditionalExpression): Meaning {
  const truth = condition(context, test);
  // A choice that is known now may be one between functions.
  if (truth.op === "constant") return expression(context, truth.value ? consequent : alternate);
  return choose(
    context.builder,
    truth,
    () => operand(context, consequent),
    () => operand(context, alternate),
  );
}
