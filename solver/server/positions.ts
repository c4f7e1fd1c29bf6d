import type { Position, Range } from "vscode-languageserver";
import type { SourceSpan } from "../trace/finding";

/** Spans count from 1, and LSP from 0. */
export function rangeOf(span: Omit<SourceSpan, "file">): Range {
  return {
    start: { line: span.line - 1, character: span.column - 1 },
    end: { line: span.endLine - 1, character: span.endColumn - 1 },
  };
}

const notAfter = (a: Position, b: Position): boolean =>
  a.line < b.line || (a.line === b.line && a.character <= b.character);

/** True when the ranges overlap or touch. */
export function meet(a: Range, b: Range): boolean {
  return notAfter(a.start, b.end) && notAfter(b.start, a.end);
}
