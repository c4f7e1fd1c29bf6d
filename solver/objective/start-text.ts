import { parseExpressionAt, type AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import ts from "typescript";
import type { SourceSpan } from "../trace/finding";
import { isFunctionNode } from "./definition";
import { SetupError, StartError } from "./setup-error";

const numeral = String.raw`[-+]?(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const isNumeral = new RegExp(`^${numeral}$`);

function ambiguous(text: string, why: string, span?: SourceSpan): StartError {
  return new StartError(
    `The start "${text}" is ambiguous: ${why}. Write decimals with a point and put commas between the numbers, ` +
      "as in [1.5, -2].",
    span,
  );
}

/** Reads a plain list of numbers, however it is separated and bracketed. Undefined for anything else. */
function asNumberList(text: string, span?: SourceSpan): string | undefined {
  const inner = (/^\[([^]*)\]$|^\(([^]*)\)$/.exec(text)?.slice(1).join("") ?? text)
    .replace(/[,;]\s*$/, "")
    .trim();
  const numbers = inner.split(/\s*[,;]\s*|\s+/);
  if (!numbers.every((number) => isNumeral.test(number))) return undefined;

  const isArrayLiteral = text.startsWith("[") && inner.split(",").length === numbers.length;
  if (/\d,\d/.test(inner) && /[^,\s]\s+[^,\s]|;/.test(inner)) {
    throw ambiguous(text, "a comma could be a decimal comma or a separator", span);
  }
  if (numbers.some((number) => /^[-+]?0\d/.test(number)) && /\d,0\d/.test(inner)) {
    throw ambiguous(text, "a comma could group thousands, mark decimals or separate two numbers", span);
  }
  if (!isArrayLiteral && /\d,\d/.test(inner) && /,\s/.test(inner) && !inner.includes(".")) {
    throw ambiguous(
      text,
      "only some commas are followed by a space, so the others could be decimal commas",
      span,
    );
  }
  if (inner.includes(",") && /[\d.] +[-+]/.test(inner)) {
    throw ambiguous(text, "a sign with no comma before it could begin a number or make a sum", span);
  }
  const values = numbers.map((number) => Number(number.replaceAll("_", "")));
  return values.length === 1 && !text.startsWith("[") ? String(values[0]) : `[${values.join(", ")}]`;
}

/** Notation from other languages that JavaScript would silently read as something else. */
function falseFriend(node: AnyNode, isWhole: boolean): string | undefined {
  if (node.type === "SequenceExpression" && !isWhole) {
    return "in JavaScript (1, 2) is just 2. Write a list as [1, 2]";
  }
  if (node.type !== "BinaryExpression") return undefined;
  if (node.operator === "^") return "in JavaScript ^ is not a power. Write 10 ** 3 or 1e3";
  if (node.left.type !== "ArrayExpression" && node.right.type !== "ArrayExpression") return undefined;
  return "JavaScript has no arithmetic on arrays. Write Array(10).fill(0) or [1, 2].map((v) => 2 * v)";
}

function checkNotation(expression: AnyNode, misread: (why: string) => Error): void {
  fullAncestor(expression, (node, _state, ancestors) => {
    const why = !ancestors.some(isFunctionNode) && falseFriend(node, node === expression);
    if (why) throw misread(why);
  });
}

/** The JavaScript of a TypeScript expression, or undefined when the text is not exactly one expression. */
function compileExpression(text: string, misread: (why: string) => Error): string | undefined {
  const { outputText, diagnostics } = ts.transpileModule(`(${text}\n)`, {
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, removeComments: true },
  });
  if (diagnostics?.length) return undefined;
  const code = outputText
    .replace(/^"use strict";/, "")
    .trim()
    .replace(/;$/, "");
  const node = parseExpressionAt(code, 0, {
    ecmaVersion: "latest",
    allowAwaitOutsideFunction: true,
    checkPrivateFields: false,
  });
  checkNotation(node, misread);
  // `a, b` is a list to everyone but JavaScript.
  if (node.type === "SequenceExpression") return `[${code.slice(node.start, node.end)}]`;
  return /^\)*$/.test(code.slice(node.end).trim()) ? code : undefined;
}

/** `a = 1, b: 2` is an object without its braces. */
function withBraces(text: string): string {
  const isFieldList = /^[\p{L}_$][\p{L}\d_$]*\s*(:|=(?![=>]))/u.test(text);
  return isFieldList ? `{ ${text.replace(/(?<![=!<>])=(?![=>])/g, ":")} }` : text.replace(/;$/, "");
}

const examples = {
  via: "fitLine(points)",
  given: "{ rows: points }",
  data: "{ x: times, y: heights }",
  lower: "{ sigma: 0 }",
  upper: "[1, Infinity]",
  subjectTo: "a + b <= 1",
};

/** A bound is typed as a start is, and may have infinities in any spelling. */
function compileBound(name: "lower" | "upper", text: string, span?: SourceSpan): string {
  try {
    return compileStart(text.replace(/∞|(?<![\w.$])inf(inity)?(?![\w$]|\s*:)/gi, "Infinity"), span);
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    const message = error.message
      .replace(/^The start/, `@${name}`)
      .replace(/\[1, 2\], \{.*fill\(1\)/, `0 or ${examples[name]}`);
    throw new SetupError(message, span);
  }
}

/** Turns the value of another tag into a JavaScript expression. */
export function compileTag(name: keyof typeof examples, typed: string, span?: SourceSpan): string {
  const text = typed.trim();
  const fail = (problem: string): SetupError => new SetupError(`@${name} ${problem}.`, span);
  if (text === "") throw fail(`needs a value, such as ${examples[name]}`);
  if (name === "lower" || name === "upper") return compileBound(name, text, span);
  const expression = name === "via" || name === "subjectTo" ? text.replace(/;$/, "") : withBraces(text);
  const code = compileExpression(expression, (why) => fail(`${text} would be misread: ${why}`));
  if (code !== undefined) return code;
  throw fail(
    `${text} is not an expression. Write one such as ${examples[name]}, and put any remark after //`,
  );
}

/** Turns a start as people type it into a JavaScript expression. */
export function compileStart(typed: string, span?: SourceSpan): string {
  const text = typed
    .replace(/[\u2212\u2010-\u2015\uFE63\uFF0D]/g, "-")
    .replace(/\uFF0C/g, ",")
    .replace(/[\u00A0\u2009\u202F]/g, " ")
    .trim();
  if (text === "") throw new StartError("The start is empty.", span);
  const misread = (why: string): Error =>
    new StartError(`The start "${text}" would be misread: ${why}.`, span);
  const code = asNumberList(text, span) ?? compileExpression(withBraces(text), misread);
  if (code !== undefined) return code;
  throw new StartError(
    `The start "${typed.trim()}" is not an expression. Write one such as [1, 2], { mu: 0, sigma: 1 } or ` +
      "Array(100).fill(1), and put any remark after //.",
    span,
  );
}
