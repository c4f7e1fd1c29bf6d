import type { AnyNode, DoWhileStatement, ForInStatement, ForOfStatement, ForStatement } from "acorn";
import type { WhileStatement } from "acorn";
import type { Block, Operand } from "../ir/ir";
import { constant } from "../ir/ir";
import { bind } from "./assignments";
import type { Flow } from "./control";
import { land, ONWARD, unlessJumped } from "./control";
import { binary, expression, operand } from "./expressions";
import { callPrelude } from "./prelude";
import type { Context } from "./scope";
import { enter, statement } from "./statements";

type Loop = ForStatement | ForOfStatement | ForInStatement | WhileStatement | DoWhileStatement;

export function isLoop(node: AnyNode): node is Loop {
  return /^(For|ForOf|ForIn|While|DoWhile)Statement$/.test(node.type);
}

interface LoopParts {
  labels: readonly string[];
  /** The value of the test before the first iteration. */
  enters: Operand;
  body(context: Context): Flow;
  /** Steps to the next iteration, and gives the value of its test. */
  advance(): Operand;
}

function loop(context: Context, { labels, enters, body, advance }: LoopParts): Flow {
  const { builder } = context;
  const inner: Block = [];
  const exit = { block: builder.block };
  const next = { block: inner };
  builder.emit({ op: "loop", blocks: [inner], site: builder.site }, builder.boolean(enters));
  return builder.within(inner, () => {
    const enclosing = { labels, kind: "loop", exit, next, outer: context.enclosing } as const;
    const { jumps } = land(body({ ...context, enclosing }), next);
    const again = builder.declare(constant(false));
    builder.within(unlessJumped(builder, jumps), () => builder.set(again, builder.boolean(advance())));
    builder.emit({ op: "repeat" }, builder.get(again));
    return land({ jumps, ends: false }, exit);
  });
}

export function loopStatement(outer: Context, node: Loop, labels: readonly string[]): Flow {
  if (node.type === "ForOfStatement" || node.type === "ForInStatement") return forEach(outer, node, labels);
  const { init, update } = node.type === "ForStatement" ? node : { init: undefined, update: undefined };
  const context = init ? enter(outer, [init]) : outer;
  if (init?.type === "VariableDeclaration") statement(context, init);
  else if (init) expression(context, init);
  const test = (): Operand => (node.test ? operand(context, node.test) : constant(true));
  return loop(context, {
    labels,
    enters: node.type === "DoWhileStatement" ? constant(true) : test(),
    body: (inner) => statement(inner, node.body),
    advance() {
      if (update) expression(context, update);
      return test();
    },
  });
}

/** A list, and what its iterator yields at an index. */
interface Items {
  list: Operand;
  at(index: Operand): Operand;
}

function valuesOf({ builder }: Context, list: Operand): Items {
  return { list: builder.list(list), at: (index) => builder.load(list, index) };
}

/** The method, if the node is a call of `entries`, `keys` or `values` with no argument. */
export function iteratorCall(node: AnyNode | undefined): { object: AnyNode; method: string } | undefined {
  if (node?.type !== "CallExpression" || node.arguments.length > 0) return undefined;
  const { callee } = node;
  if (callee.type !== "MemberExpression" || callee.computed || callee.property.type !== "Identifier") {
    return undefined;
  }
  const method = callee.property.name;
  return ["entries", "keys", "values"].includes(method) ? { object: callee.object, method } : undefined;
}

function itemsOf(context: Context, node: AnyNode): Items {
  const iterator = iteratorCall(node);
  const values = valuesOf(context, operand(context, iterator?.object ?? node));
  if (iterator?.method === "keys") return { ...values, at: (index) => index };
  if (iterator?.method !== "entries") return values;
  return { ...values, at: (index) => context.builder.array([index, values.at(index)]) };
}

function iterate(
  context: Context,
  items: Items,
  labels: readonly string[],
  body: (context: Context, item: Operand) => Flow,
): Flow {
  const { builder } = context;
  const index = builder.declare(constant(0));
  const test = (): Operand => binary(context, "<", builder.get(index), builder.length(items.list));
  return loop(context, {
    labels,
    enters: test(),
    body: (inner) => body(inner, items.at(builder.get(index))),
    advance() {
      builder.set(index, binary(context, "+", builder.get(index), constant(1)));
      return test();
    },
  });
}

/** Lowers `visit` once, in a loop over what the iterable expression yields. */
export function forEachItem(context: Context, iterable: AnyNode, visit: (item: Operand) => void): void {
  iterate(context, itemsOf(context, iterable), [], (_, item) => {
    visit(item);
    return ONWARD;
  });
}

function forEach(context: Context, node: ForOfStatement | ForInStatement, labels: readonly string[]): Flow {
  const { left, right, body } = node;
  const head = enter(context, [left]);
  const items =
    node.type === "ForOfStatement"
      ? itemsOf(head, right)
      : valuesOf(head, callPrelude(head, "keysOfPlain", operand(head, right)));
  return iterate(context, items, labels, (outer, item) => {
    const inner = enter(outer, [left]);
    if (left.type !== "VariableDeclaration") bind(inner, left, "assign", () => item);
    else bind(inner, left.declarations[0].id, left.kind === "var" ? "assign" : "declare", () => item);
    return statement(inner, body);
  });
}
