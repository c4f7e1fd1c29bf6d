import ts from "typescript";
import type { SourceSpan } from "../trace/finding";
import type { SourceText } from "./source-text";

export const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path);
const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/i.test(path);

/** A name that gives the compiler the file's syntax, without the module format that `.cts` would imply. */
export function compilerFileName(path: string): string {
  if (isJavaScript(path)) return "module.jsx";
  return /\.tsx$/i.test(path) ? "module.tsx" : "module.ts";
}

export function parseSource(source: SourceText): ts.SourceFile {
  return ts.createSourceFile(compilerFileName(source.path), source.text, ts.ScriptTarget.Latest, true);
}

export function spanOfNode(source: SourceText, node: ts.Node): SourceSpan {
  return source.span(node.getStart(), node.end);
}

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression;

const isWrapper = (node: ts.Node): node is Wrapper =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

/** The expression inside any parentheses, `as`, `satisfies` and `!`. */
export function unwrap(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? unwrap(expression.expression) : expression;
}

/** The expression with all of those around it. */
export function outermostWrapper(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? outermostWrapper(node.parent) : node;
}

/** The expressions that a function itself returns. */
export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [unwrap(body)] : [];
  const returned: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(unwrap(node.expression));
    else if (!ts.isFunctionLike(node) && !ts.isExpression(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  return returned;
}

/** Every identifier under `root` that names a variable, and not a property. */
export function variablesUnder(root: ts.Node): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) found.push(node);
    else if (ts.isPropertyAccessExpression(node)) visit(node.expression);
    else if (ts.isPropertyAssignment(node)) visit(node.initializer);
    else if (!ts.isTypeNode(node)) ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}
