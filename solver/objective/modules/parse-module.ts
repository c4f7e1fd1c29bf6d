import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parse, type Node, type Program as Syntax } from "acorn";
import { basename } from "node:path";
import ts from "typescript";
import type { SourceSpan } from "../../trace/finding";
import type { ParsedModule } from "../program";
import { SetupError } from "../setup-error";
import { LineIndex, scriptLineBreak, type SourceText } from "../source-text";
import { compilerFileName, parseSource } from "../syntax";

type Range = Pick<Node, "start" | "end">;

interface Compiled {
  code: string;
  /** From `code` to the source. Absent when they are the same text. */
  sourceMap?: string;
}

/** The settings of a tsconfig that change what code does. */
const emitSettings = [
  "experimentalDecorators",
  "useDefineForClassFields",
  "jsxFactory",
  "jsxFragmentFactory",
];

function syntaxError(source: SourceText, message: string, start: number, length: number): SetupError {
  const from = Math.min(start, source.text.trimEnd().length);
  const span = source.span(from, Math.min(from + Math.max(length, 1), source.text.length));
  return new SetupError(`Syntax error in ${basename(source.path)}, line ${span.line}: ${message}`, span);
}

/** `keep` names imports to keep although the file's code never uses them. */
function stripTypes(source: SourceText, settings: ts.CompilerOptions, keep: string[]): Compiled {
  const usesRuntime = settings.jsx === ts.JsxEmit.ReactJSX || settings.jsx === ts.JsxEmit.ReactJSXDev;
  const transpile = (text: string): ts.TranspileOutput =>
    ts.transpileModule(text, {
      fileName: compilerFileName(source.path),
      reportDiagnostics: true,
      compilerOptions: {
        ...Object.fromEntries(Object.entries(settings).filter(([name]) => emitSettings.includes(name))),
        ...(usesRuntime && { jsxImportSource: settings.jsxImportSource }),
        jsx: usesRuntime ? ts.JsxEmit.ReactJSX : ts.JsxEmit.React,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.Preserve,
        removeComments: true,
        sourceMap: true,
      },
    });
  const errorOf = (output: ts.TranspileOutput): ts.Diagnostic | undefined =>
    output.diagnostics?.find(({ file }) => file);
  const output = transpile(keep.length === 0 ? source.text : `${source.text}\n;() => [${keep.join(", ")}];`);
  // The added line could change what an unfinished file seems to lack.
  const error = errorOf(output) && (errorOf(transpile(source.text)) ?? errorOf(output));
  if (error) {
    const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
    throw syntaxError(source, message, error.start ?? 0, error.length ?? 1);
  }
  return {
    code: output.outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""),
    sourceMap: output.sourceMapText,
  };
}

/** Reads an ES module, or else CommonJS, where sloppy syntax and a top-level `return` are allowed. */
function parseJavaScript(code: string): Syntax {
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "module" });
  } catch (moduleError) {
    try {
      return parse(code, { ecmaVersion: "latest", sourceType: "script", allowReturnOutsideFunction: true });
    } catch (scriptError) {
      const reach = (error: unknown): number => (error as { pos?: number }).pos ?? 0;
      throw reach(scriptError) > reach(moduleError) ? scriptError : moduleError;
    }
  }
}

function smallestNodeAround(node: ts.Node, { start, end }: Range): ts.Node {
  const inner = ts.forEachChild(node, (child) =>
    end <= child.end && child.getStart() <= start ? child : undefined,
  );
  return inner ? smallestNodeAround(inner, { start, end }) : node;
}

export class SourceModule implements ParsedModule {
  readonly path: string;
  readonly code: string;
  readonly sourceMap?: string;
  readonly ast: Syntax;
  private mapping?: { map: TraceMap; codeLines: LineIndex; sourceLines: LineIndex; syntax: ts.SourceFile };

  constructor(
    readonly source: SourceText,
    readonly inPackage: boolean,
    compilerSettings: () => ts.CompilerOptions,
    keep: string[] = [],
  ) {
    this.path = source.path;
    const plain = /\.[cm]?js$/i.test(source.path) ? tryParse(source.text) : undefined;
    // JavaScript that does not parse may hold JSX, and otherwise gets the compiler's clearer message.
    const compiled: Compiled = plain ? { code: source.text } : stripTypes(source, compilerSettings(), keep);
    this.code = compiled.code;
    this.sourceMap = compiled.sourceMap;
    try {
      this.ast = plain ?? parseJavaScript(this.code);
    } catch (error) {
      const { message, pos = 0 } = error as SyntaxError & { pos?: number };
      throw syntaxError(source, `${message.replace(/ \(\d+:\d+\)$/, "")}.`, this.sourceOffset(pos), 1);
    }
  }

  spanOf(node: Range): SourceSpan {
    const { start, end } = this.sourceRange(node);
    return this.source.span(start, end);
  }

  textOf(node: Range): string {
    const { start, end } = this.sourceRange(node);
    return this.source.text.slice(start, end);
  }

  private sourceOffset(offset: number): number {
    if (this.sourceMap === undefined) return offset;
    this.mapping ??= {
      map: new TraceMap(this.sourceMap),
      codeLines: new LineIndex(this.code, scriptLineBreak),
      sourceLines: new LineIndex(this.source.text, scriptLineBreak),
      syntax: parseSource(this.source),
    };
    const { line, column } = this.mapping.codeLines.positionAt(offset);
    const original = originalPositionFor(this.mapping.map, { line: line + 1, column });
    if (original.line === null) return line === 0 ? 0 : this.sourceOffset(offset - column - 1);
    return Math.min(
      this.mapping.sourceLines.offsetAt(original.line - 1, original.column),
      this.source.text.length,
    );
  }

  private sourceRange(node: Range): Range {
    const start = this.sourceOffset(node.start);
    const range = { start, end: Math.max(start, this.sourceOffset(node.end)) };
    if (!this.mapping) return range;
    // Removed types blur the ends: `(a as number) * b` maps from the `a`.
    const around = smallestNodeAround(this.mapping.syntax, range);
    return ts.isExpression(around) ? { start: around.getStart(), end: around.end } : range;
  }
}

function tryParse(code: string): Syntax | undefined {
  try {
    return parseJavaScript(code);
  } catch {
    return undefined;
  }
}
