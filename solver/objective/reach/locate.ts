import type { AnyNode, Function as FunctionNode } from "acorn";
import { full, recursive } from "acorn-walk";
import ts from "typescript";
import type { SourceSpan } from "../../trace/finding";
import { functionNodesIn } from "../definition";
import type { ObjectiveDeclaration } from "../find";
import type { FunctionSource, ParsedModule } from "../program";
import { isFunctionSyntax, type FunctionSyntax } from "../signature";
import { parseSource } from "../syntax";

// The compiler's tree holds the types and the tags, and acorn's the code that runs. These lead between them.

const compare = (a: SourceSpan, b: SourceSpan): number => a.line - b.line || a.column - b.column;

/** Modifiers and names move when types are stripped. The first parameter stays where it is. */
const anchorOf = (module: ParsedModule, node: FunctionNode): SourceSpan =>
  module.spanOf(node.params[0] ?? node.body);

function isAnchorOf(
  module: ParsedModule,
  anchor: SourceSpan,
  { parameters, body, end }: FunctionSyntax,
): boolean {
  const [from, to] = [parameters.pos, body?.getStart() ?? end].map((at) => module.source.span(at, at));
  return compare(from, anchor) <= 0 && compare(anchor, to) <= 0;
}

/** The code of a declaration: its function, or the expression that computes it. */
export function codeOf(module: ParsedModule, { fn, span }: ObjectiveDeclaration): AnyNode | undefined {
  if (fn) {
    const count = fn.parameters.filter(({ name }) => name.getText() !== "this").length;
    return functionNodesIn(module.ast).find(
      (node) => node.params.length === count && isAnchorOf(module, anchorOf(module, node), fn),
    );
  }
  let found: AnyNode | null | undefined;
  full(module.ast, (node) => {
    if (node.type === "VariableDeclarator" && compare(module.spanOf(node.id), span) === 0) found = node.init;
    if (node.type === "PropertyDefinition" && compare(module.spanOf(node.key), span) === 0)
      found = node.value;
  });
  return found ?? undefined;
}

/** A function as the user wrote it, types and all. */
export function syntaxOf({ module, node }: FunctionSource): FunctionSyntax | undefined {
  const anchor = anchorOf(module, node);
  const search = (parent: ts.Node): FunctionSyntax | undefined =>
    isFunctionSyntax(parent) && isAnchorOf(module, anchor, parent) ? parent : ts.forEachChild(parent, search);
  return search(parseSource(module.source));
}

/** Whether it needs a `this` from its caller. */
export function needsReceiver(node: FunctionNode): boolean {
  let found = false;
  if (node.type === "ArrowFunctionExpression") return found;
  const skip = (): void => {};
  const note = (): void => void (found = true);
  for (const part of [...node.params, node.body]) {
    recursive(part, undefined, {
      FunctionDeclaration: skip,
      FunctionExpression: skip,
      ThisExpression: note,
      Super: note,
    });
  }
  return found;
}
