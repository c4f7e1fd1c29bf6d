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

/** The expression inside any parentheses, `as`, `satisfies` and `!`. */
export function unwrap(expression: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(expression) ||
    ts.isAssertionExpression(expression) ||
    ts.isSatisfiesExpression(expression) ||
    ts.isNonNullExpression(expression);
  return isWrapper ? unwrap(expression.expression) : expression;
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
