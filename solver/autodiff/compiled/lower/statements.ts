import type { AnyNode, BreakStatement, ContinueStatement, ReturnStatement } from "acorn";
import type { SwitchStatement, VariableDeclaration } from "acorn";
import { namesBoundBy } from "../../../objective/modules/module-syntax";
import { describeSite } from "../errors";
import type { Operand } from "../ir/ir";
import { constant, UNDEFINED } from "../ir/ir";
import { bind } from "./assignments";
import type { Flow } from "./control";
import { bail, branch, choose, jump, land, ONWARD, sequence } from "./control";
import { at, binary, condition, expression, operand } from "./expressions";
import { isLoop, loopStatement } from "./loops";
import type { Context } from "./scope";
import { asOperand } from "./scope";
import { describe, namesOf } from "./syntax";

/** A new scope with the declarations of `statements` in it, so that they hide outer names from its start. */
export function enter(context: Context, statements: readonly AnyNode[]): Context {
  const scope = context.scope.child();
  const { assigned } = namesOf(context.frame!.node);
  for (const node of statements) {
    if (node.type === "FunctionDeclaration") {
      scope.define(node.id!.name, { op: "closure", node, scope });
    } else if (node.type === "ClassDeclaration") {
      scope.bindings.set(node.id!.name, { reassigned: false });
    } else if (node.type === "VariableDeclaration" && node.kind !== "var") {
      for (const name of node.declarations.flatMap(({ id }) => namesBoundBy(id))) {
        scope.bindings.set(name, { reassigned: node.kind === "let" && assigned.has(name) });
      }
    }
  }
  return { ...context, scope };
}

export function block(outer: Context, statements: readonly AnyNode[]): Flow {
  const context = enter(outer, statements);
  return sequence(
    context.builder,
    statements.map((node) => () => statement(context, node)),
  );
}

export function statement(context: Context, node: AnyNode, labels: readonly string[] = []): Flow {
  return at(context, node, () => lowerStatement(context, node, labels));
}

function lowerStatement(context: Context, node: AnyNode, labels: readonly string[]): Flow {
  const { builder } = context;
  if (isLoop(node)) return loopStatement(context, node, labels);
  if (node.type === "LabeledStatement") return statement(context, node.body, [...labels, node.label.name]);
  if (labels.length > 0) return leavable(context, { labels }, (inner) => statement(inner, node));
  switch (node.type) {
    case "EmptyStatement":
    case "FunctionDeclaration":
      return ONWARD;
    case "ExpressionStatement":
      expression(context, node.expression);
      return ONWARD;
    case "VariableDeclaration":
      return declaration(context, node);
    case "BlockStatement":
      return block(context, node.body);
    case "IfStatement":
      return branch(
        builder,
        condition(context, node.test),
        () => statement(context, node.consequent),
        () => (node.alternate ? statement(context, node.alternate) : ONWARD),
      );
    case "SwitchStatement":
      return leavable(context, { labels, kind: "switch" }, (inner) => switchStatement(inner, node));
    case "BreakStatement":
    case "ContinueStatement":
      return leave(context, node);
    case "ReturnStatement":
      return returnStatement(context, node);
    case "ThrowStatement":
      return bail(builder, `it throws at ${describeSite(builder.site)}`);
    case "TryStatement":
      if (node.finalizer) throw builder.unsupported("finally");
      // Whatever throws bails out, so the handler never runs here.
      return statement(context, node.block);
    default:
      throw builder.unsupported(describe(node));
  }
}

function declaration(context: Context, { kind, declarations }: VariableDeclaration): Flow {
  if (kind.endsWith("using")) throw context.builder.unsupported(kind);
  for (const { id, init } of declarations) {
    if (!init && kind === "var") continue;
    bind(context, id, kind === "var" ? "assign" : "declare", () =>
      init ? expression(context, init) : UNDEFINED,
    );
  }
  return ONWARD;
}

function leavable(
  context: Context,
  traits: { labels: readonly string[]; kind?: "switch" },
  lower: (inner: Context) => Flow,
): Flow {
  const exit = { block: context.builder.block };
  return land(lower({ ...context, enclosing: { ...traits, exit, outer: context.enclosing } }), exit);
}

function leave({ builder, enclosing }: Context, { type, label }: BreakStatement | ContinueStatement): Flow {
  const breaks = type === "BreakStatement";
  let left = enclosing!;
  while (!(label ? left.labels.includes(label.name) : breaks ? left.kind : left.next)) left = left.outer!;
  return jump(builder, breaks ? left.exit : left.next!);
}

export function returnStatement(context: Context, node?: ReturnStatement): Flow {
  const { builder } = context;
  const frame = context.frame!;
  const value = node?.argument ? expression(context, node.argument) : UNDEFINED;
  const { body } = frame.node;
  const isLast = !node || (body.type === "BlockStatement" && body.body.includes(node));
  if (isLast && !frame.resultVariable) {
    frame.result = value;
    return { jumps: [], ends: true };
  }
  frame.resultVariable ??= builder.declareIn(frame.exit.block);
  builder.set(frame.resultVariable, asOperand(context, value));
  return jump(builder, frame.exit);
}

/** Finds the first case to run, and then runs each case from that one on. */
function switchStatement(outer: Context, { discriminant, cases }: SwitchStatement): Flow {
  const { builder } = outer;
  const value = operand(outer, discriminant);
  // Each case gets its own scope, so a name that another case declares has no value in it.
  const context = enter(
    outer,
    cases.flatMap(({ consequent }) => consequent),
  );
  const fallback = cases.findIndex(({ test }) => !test);
  const search = (index: number): Operand => {
    if (index === cases.length) return constant(fallback < 0 ? index : fallback);
    const { test } = cases[index];
    if (!test) return search(index + 1);
    return choose(
      builder,
      binary(context, "===", value, operand(context, test)),
      () => constant(index),
      () => search(index + 1),
    );
  };
  const first = search(0);
  const reaches = (index: number): Operand =>
    first.op === "constant"
      ? constant(Number(first.value) <= index)
      : binary(context, "<=", first, constant(index));
  return sequence(
    builder,
    cases.map(
      (entry, index) => () => branch(builder, reaches(index), () => block(context, entry.consequent)),
    ),
  );
}
