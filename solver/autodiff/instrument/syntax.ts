import type { AnyNode, Function as FunctionNode, Pattern } from "acorn";

export type NodeOf<Type extends AnyNode["type"]> = Extract<AnyNode, { type: Type }>;

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === "string";

export function forEachChild(node: AnyNode, visit: (child: AnyNode) => void): void {
  for (const name in node) {
    const value: unknown = node[name as keyof AnyNode];
    if (typeof value !== "object") continue;
    if (Array.isArray(value))
      for (const item of value) {
        if (isNode(item)) visit(item);
      }
    else if (isNode(value)) visit(value);
  }
}

/** The nodes directly below `node`, in source order. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  forEachChild(node, (child) => children.push(child));
  return children.sort((a, b) => a.start - b.start);
}

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  const { type } = node;
  return (
    type === "FunctionDeclaration" || type === "FunctionExpression" || type === "ArrowFunctionExpression"
  );
}

/** Calls `visit` on a pattern and on each pattern inside it. */
export function walkPattern(pattern: Pattern | null, visit: (part: Pattern) => void): void {
  if (!pattern) return;
  visit(pattern);
  if (pattern.type === "AssignmentPattern") walkPattern(pattern.left, visit);
  else if (pattern.type === "RestElement") walkPattern(pattern.argument, visit);
  else if (pattern.type === "ArrayPattern") for (const item of pattern.elements) walkPattern(item, visit);
  else if (pattern.type === "ObjectPattern") {
    for (const item of pattern.properties) walkPattern(item.type === "Property" ? item.value : item, visit);
  }
}

/** The variables that these patterns bind. */
export function boundNames(patterns: readonly Pattern[]): string[] {
  const names: string[] = [];
  for (const pattern of patterns) {
    walkPattern(pattern, (part) => part.type === "Identifier" && names.push(part.name));
  }
  return names;
}

/** The variables that `...rest` binds in these patterns. */
export function restVariables(patterns: readonly Pattern[]): NodeOf<"Identifier">[] {
  const variables: NodeOf<"Identifier">[] = [];
  for (const pattern of patterns) {
    walkPattern(pattern, (part) => {
      if (part.type === "RestElement" && part.argument.type === "Identifier") variables.push(part.argument);
    });
  }
  return variables;
}

/** The names that these statements declare themselves. */
export function declaredNames(statements: readonly (AnyNode | null | undefined)[]): string[] {
  return statements.flatMap((node) => {
    if (node?.type === "VariableDeclaration") return boundNames(node.declarations.map(({ id }) => id));
    const isNamed = node?.type === "FunctionDeclaration" || node?.type === "ClassDeclaration";
    return isNamed && node.id ? [node.id.name] : [];
  });
}

/** The `var` names of a function body, from any depth of its statements. */
export function hoistedNames(node: AnyNode): string[] {
  if (node.type === "VariableDeclaration") return node.kind === "var" ? declaredNames([node]) : [];
  const holdsStatements = /(?<!Expression|Return)Statement$|^(SwitchCase|CatchClause|StaticBlock)$/;
  return holdsStatements.test(node.type) ? childrenOf(node).flatMap(hoistedNames) : [];
}

/** Whether a pattern's key could name an element of a typed array, as in `{ 0: first }`. */
export function mayBeIndex({ computed, key }: NodeOf<"Property">): boolean {
  return computed || (key.type === "Literal" && /^\d+$/.test(String(key.value)));
}
