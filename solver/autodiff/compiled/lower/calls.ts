import type { CallExpression, MemberExpression, NewExpression } from "acorn";
import { describeSite, Unsupported } from "../errors";
import type { Op, Operand } from "../ir/ir";
import { isList } from "../runtime/helpers";
import { expression } from "./expressions";
import { inline } from "./inline";
import { arrayLiteral } from "./literals";
import { iteratorCall } from "./loops";
import { asObject, keyOf, namespaceMember } from "./members";
import { arrayMethod } from "./prelude";
import type { Arguments, Context, Meaning } from "./scope";
import { asOperand, isFunction } from "./scope";

export function call(context: Context, node: CallExpression): Meaning {
  const { callee } = node;
  const inChain = callee.type === "MemberExpression" && callee.optional;
  if (node.optional || inChain) throw context.builder.unsupported("an optional call");
  if (callee.type !== "MemberExpression") {
    return apply(context, expression(context, callee), lowerArguments(context, node));
  }
  const imported = namespaceMember(context, callee);
  return imported
    ? apply(context, imported, lowerArguments(context, node))
    : callMethod(context, callee, node);
}

export function construct(context: Context, node: NewExpression): Meaning {
  const callee = expression(context, node.callee);
  const args = lowerArguments(context, node);
  if (callee.op === "builtin" && callee.construct) return callee.construct(context, args);
  return opaque(context, "new", asObject(context, callee), args, passesTo(context, "a constructor"));
}

function callMethod(context: Context, callee: MemberExpression, node: CallExpression): Meaning {
  const { builder, modules } = context;
  const receiver = asObject(context, expression(context, callee.object));
  const key = keyOf(context, callee);
  if (key.op !== "constant") throw builder.unsupported("a method chosen while it runs");
  const name = String(key.value);
  const known = modules.knownMember(receiver, name);
  if (known) {
    // `Array.from(list.keys())` takes all items at once, so an array of them serves as the iterator.
    const [first] = node.arguments;
    const drains = known.op === "builtin" && name === "from" && iteratorCall(first);
    const items = drains
      ? [arrayLiteral(context, [{ ...first, type: "SpreadElement", argument: first as CallExpression }])]
      : [];
    const { values, rest } = lowerArguments(context, { arguments: node.arguments.slice(items.length) });
    return apply(context, known, { values: [...items, ...values], rest }, receiver);
  }
  const live = modules.peek(receiver);
  const method = live === undefined || isList(live) ? arrayMethod(name) : undefined;
  const args = lowerArguments(context, node);
  if (method) return method(context, receiver, args);
  return opaque(context, { method: name }, receiver, args, passesTo(context, `the method ${name}`));
}

function lowerArguments(context: Context, node: Pick<CallExpression, "arguments">): Arguments {
  const spread = node.arguments.findIndex(({ type }) => type === "SpreadElement");
  const plain = spread < 0 ? node.arguments : node.arguments.slice(0, spread);
  const values = plain.map((argument) => expression(context, argument));
  return spread < 0 ? { values } : { values, rest: arrayLiteral(context, node.arguments.slice(spread)) };
}

function apply(context: Context, callee: Meaning, args: Arguments, receiver?: Operand): Meaning {
  if (callee.op === "builtin" && callee.call) return callee.call(context, args, receiver);
  if (callee.op !== "closure") {
    return opaque(
      context,
      "function",
      asObject(context, callee),
      args,
      passesTo(context, "a function without source"),
    );
  }
  try {
    return inline(context, callee, args, receiver);
  } catch (error) {
    if (!(error instanceof Unsupported) || !callee.live || receiver || args.values.some(isFunction))
      throw error;
    return opaque(context, "function", asObject(context, callee), args, () => error.message);
  }
}

function passesTo({ builder: { site } }: Context, what: string): () => string {
  return () => `it uses ${what} at ${describeSite(site)}`;
}

/** A call that is made as it stands. The analysis refuses it, for `reason`, if x can reach it. */
function opaque(
  context: Context,
  form: Op<"call">["form"],
  target: Operand,
  args: Arguments,
  reason: () => string,
): Operand {
  if (args.rest || args.values.some(isFunction)) throw new Unsupported(reason());
  const operands = args.values.map((value) => asOperand(context, value));
  return context.builder.emit({ op: "call", form, reason, site: context.builder.site }, target, ...operands);
}
