import ts from "typescript";
import type { SourceSpan } from "../../trace/finding";
import { SetupError } from "../setup-error";
import { compileTag } from "../start-text";
import { relations, type Relation } from "./comparison";

/** One comparison of a `@subjectTo`. */
export interface StatedComparison {
  text: string;
  relation: Relation;
  /** JavaScript for the two sides. */
  sides: [string, string];
  span?: SourceSpan;
}

const example = "Write one such as a + b <= 1, with <=, >= or ==";

function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

function parse(text: string): ts.Expression | undefined {
  // As JavaScript, `a < b > c` is not taken for a type argument.
  const file = ts.createSourceFile("tag.js", `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement, ...more] = file.statements;
  const { parseDiagnostics = [] } = file as { parseDiagnostics?: unknown[] };
  const isWhole = more.length === 0 && parseDiagnostics.length === 0 && ts.isExpressionStatement(statement);
  return isWhole ? statement.expression : undefined;
}

const operatorOf = (node: ts.Expression): string =>
  ts.isBinaryExpression(node) ? node.operatorToken.getText() : "";

/** The operands of a run of these operators, with the operators between them. */
function flattened(node: ts.Expression, joins: (operator: string) => boolean): (ts.Expression | string)[] {
  if (!ts.isBinaryExpression(node) || !joins(operatorOf(node))) return [node];
  return [...flattened(node.left, joins), operatorOf(node), ...flattened(node.right, joins)];
}

/** The comparisons of a tag: two for `0 <= a <= 1`. Throws `SetupError` for anything else. */
export function readComparisons(typed: string, span?: SourceSpan): StatedComparison[] {
  const text = typed
    .replaceAll("≤", "<=")
    .replaceAll("≥", ">=")
    .replaceAll("\u2212", "-")
    .trim()
    .replace(/;$/, "");
  const refuse = (problem: string): never => {
    throw new SetupError(`@subjectTo ${problem}.`, span);
  };
  if (text === "") refuse(`needs a comparison. ${example}`);
  const read = (wrapped: ts.Expression): StatedComparison[] => {
    const node = withoutParentheses(wrapped);
    const all = flattened(node, (operator) => operator === "&&" || operator === ",");
    if (all.length > 1) return all.flatMap((part) => (typeof part === "string" ? [] : read(part)));
    if (/^(!==?|\|\|)$/.test(operatorOf(node)))
      refuse(
        `${text} cannot be used: \`${operatorOf(node)}\` does not describe one region with an edge. ${example}`,
      );
    const chain = flattened(node, (operator) => operator in relations);
    if (chain.length === 1) return refuseAsNoComparison();
    return chain.flatMap((operator, k) => {
      if (typeof operator !== "string") return [];
      const [left, right] = [chain[k - 1], chain[k + 1]].map((side) => (side as ts.Expression).getText());
      const [a, b] = [left, right].map((side) => compileTag("subjectTo", side, span));
      const own = `${left} ${operator} ${right}`.replace(/\s+/g, " ");
      return [{ text: own, relation: relations[operator] as Relation, sides: [a, b], span }];
    });
  };
  const refuseAsNoComparison = (): never => {
    if (text.includes("^")) refuse(`${text} would be misread: in JavaScript ^ is not a power. Write a ** 2`);
    const hint = /=<|=>\s*[-\d.]+$/.test(text)
      ? "The = comes second, as in <= and >="
      : /[^=!<>]=[^=>]/.test(text)
        ? "Write == for an equation"
        : `${example}, and put any remark after //`;
    return refuse(`${text} is no comparison. ${hint}`);
  };
  return read(parse(text) ?? refuseAsNoComparison());
}
