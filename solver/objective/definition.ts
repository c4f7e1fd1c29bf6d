import type { AnyNode, Function as FunctionNode, Node } from "acorn";
import { full, fullAncestor, recursive } from "acorn-walk";
import { defaultBinding, readModuleSyntax, withoutExport } from "./modules/module-syntax";
import type { LoadedModule, ParsedModule } from "./program";

export interface Definition {
  module: LoadedModule;
  node: FunctionNode;
  /** Its name in the declaration, or the function itself when it has none. */
  nameNode: Node;
}

/** Aliases and re-exports may run in a circle. */
const maxHops = 20;

/** The top-level declaration of a variable, or the assignment to a target such as `exports.loss`. */
export function declarationOf(
  module: ParsedModule,
  name: string,
): { nameNode: Node; value: AnyNode } | undefined {
  for (const statement of module.ast.body.toReversed()) {
    const node = withoutExport(statement) as AnyNode;
    if (node.type === "FunctionDeclaration" && node.id?.name === name)
      return { nameNode: node.id, value: node };
    if (statement.type === "ExportDefaultDeclaration" && name === defaultBinding)
      return { nameNode: node, value: node };
    if (node.type === "VariableDeclaration") {
      const declarator = node.declarations.find(({ id }) => id.type === "Identifier" && id.name === name);
      if (declarator?.init) return { nameNode: declarator.id, value: declarator.init };
    }
    if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
      const { left, right } = node.expression;
      const isTarget = left.type === "MemberExpression" && module.code.slice(left.start, left.end) === name;
      if (isTarget) return { nameNode: left, value: right };
    }
  }
  return undefined;
}

export function isFunctionNode(node: AnyNode): node is AnyNode & FunctionNode {
  return /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression)$/.test(node.type);
}

/** Every function under `root`, in the order in which they begin. */
export function functionNodesIn(root: Node): (AnyNode & FunctionNode)[] {
  const found = new Set<AnyNode & FunctionNode>();
  full(root, (node) => isFunctionNode(node) && found.add(node));
  return [...found].sort((a, b) => a.start - b.start);
}

/** The nodes around `target`, outermost first. */
export function ancestorsOf(root: Node, target: Node): AnyNode[] {
  let found: AnyNode[] = [];
  fullAncestor(root, (node, _state, ancestors) => node === target && (found = ancestors.slice(0, -1)));
  return found;
}

/** The expressions that a function itself returns, each with the `return` or the function that does it. */
export function returnsOf(fn: FunctionNode): { value: AnyNode; place: Node }[] {
  if (fn.body.type !== "BlockStatement") return [{ value: fn.body, place: fn }];
  const returns: { value: AnyNode; place: Node }[] = [];
  recursive(fn.body, undefined, {
    Function() {},
    ReturnStatement: (place) => void (place.argument && returns.push({ value: place.argument, place })),
  });
  return returns;
}

/** Whether an expression itself has an `await`. */
export function awaits(expression: Node): boolean {
  let found = false;
  recursive(expression, undefined, { Function() {}, AwaitExpression: () => (found = true) });
  return found;
}

function definitionOfExport(module: LoadedModule, name: string, hops: number): Definition | undefined {
  const { exports, requests } = readModuleSyntax(module.ast);
  const local = exports.get(name);
  if (local !== undefined) return definitionOf(module, local, hops);
  for (const { specifier, exportsAll } of hops < maxHops ? requests : []) {
    const source = exportsAll ? module.dependencies.get(specifier) : undefined;
    const found = source && definitionOfExport(source, name, hops + 1);
    if (found) return found;
  }
  return undefined;
}

/** The function that a top-level name stands for, through aliases and imports. */
export function definitionOf(module: LoadedModule, name: string, hops = 0): Definition | undefined {
  if (hops > maxHops) return undefined;
  const declaration = declarationOf(module, name);
  if (declaration) {
    const { value, nameNode } = declaration;
    if (value.type === "Identifier") return definitionOf(module, value.name, hops + 1);
    return isFunctionNode(value) ? { module, node: value, nameNode } : undefined;
  }
  for (const { specifier, bindings } of readModuleSyntax(module.ast).requests) {
    const binding = bindings.find(({ local }) => local === name);
    const source = module.dependencies.get(specifier);
    if (binding && source) return definitionOfExport(source, binding.imported, hops + 1);
  }
  return undefined;
}
