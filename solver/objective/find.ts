import ts from "typescript";
import type { SourceSpan } from "../trace/finding";
import { suggestValue, type Declared } from "./declared";
import { readSignature, unknownSignature, type FunctionSyntax, type Signature } from "./signature";
import { SourceText } from "./source-text";
import { parseSource, spanOfNode, unwrap, variablesUnder } from "./syntax";
import { commentsOf, readTags, tagNamed, type Tag } from "./tags";

/** A top-level function, as its source declares it. */
export interface ObjectiveDeclaration {
  name: string;
  /** The span of its name. */
  span: SourceSpan;
  /** The whole declaration, with its comment. */
  range: SourceSpan;
  tags: Tag[];
  suggestedStart: string;
  /**
   * "tagged" has a `@start`. "plausible" takes numbers and may return one. "helper" is plausible, but another
   * function of the file uses it. "unlikely" takes or returns something else, or is a gradient.
   */
  likelihood: "tagged" | "plausible" | "helper" | "unlikely";
  signature: Signature;
  /** The expression that names it in the file's scope. Absent for an anonymous default export. */
  reference?: string;
  statement: ts.Statement;
}

interface Candidate {
  name: string;
  nameNode: ts.Node;
  reference?: string;
  /** Absent when the value is computed. */
  fn?: FunctionSyntax;
}

function functionIn(expression: ts.Expression): FunctionSyntax | undefined {
  const inner = unwrap(expression);
  return ts.isArrowFunction(inner) || ts.isFunctionExpression(inner) ? inner : undefined;
}

/** `exports.loss = ...` and `module.exports = ...`. */
function commonJsExport(expression: ts.Expression): Candidate[] {
  if (!ts.isBinaryExpression(expression) || !ts.isPropertyAccessExpression(expression.left)) return [];
  const reference = expression.left.getText();
  const fn = functionIn(expression.right);
  if (!fn || !/^(module\.exports|exports)\b/.test(reference)) return [];
  const nameNode = expression.left.name;
  const name = reference === "module.exports" ? (fn.name?.text ?? "default") : nameNode.text;
  return [{ name, nameNode, reference, fn }];
}

function candidatesIn(statement: ts.Statement): Candidate[] {
  const named = (name: ts.Identifier): Candidate => ({
    name: name.text,
    nameNode: name,
    reference: name.text,
  });
  const anonymous = (): Candidate => ({ name: "default", nameNode: statement.getFirstToken() ?? statement });
  if (ts.isFunctionDeclaration(statement) && statement.body) {
    return [{ ...(statement.name ? named(statement.name) : anonymous()), fn: statement }];
  }
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
      ts.isIdentifier(name) && initializer ? [{ ...named(name), fn: functionIn(initializer) }] : [],
    );
  }
  if (ts.isExportAssignment(statement)) {
    const reference = statement.isExportEquals ? "module.exports" : undefined;
    return [{ ...anonymous(), reference, fn: functionIn(statement.expression) }];
  }
  return ts.isExpressionStatement(statement) ? commonJsExport(statement.expression) : [];
}

function isNumeric(declared: Declared): boolean {
  const parts = [declared.element, ...(declared.items ?? []), ...(declared.fields?.values() ?? [])];
  return declared.kind !== "other" && parts.every((part) => !part || part.optional || isNumeric(part));
}

function returnsValue(node: ts.Node): boolean {
  if (ts.isReturnStatement(node)) return node.expression !== undefined;
  return !ts.isFunctionLike(node) && (ts.forEachChild(node, returnsValue) ?? false);
}

function isPlausible(fn: FunctionSyntax, { variables, parameters, returns }: Signature): boolean {
  const hasResult = fn.body !== undefined && (!ts.isBlock(fn.body) || returnsValue(fn.body));
  const returnsNumber = returns.kind === "number" || (returns.kind === "unknown" && hasResult);
  return parameters.length > 0 && isNumeric(variables) && returnsNumber;
}

/** Overloads stand above their implementation, and the comment above them all. */
function firstOverload(statement: ts.Statement, file: ts.SourceFile): ts.Statement {
  if (!ts.isFunctionDeclaration(statement)) return statement;
  const isOverload = (other: ts.Statement): boolean =>
    ts.isFunctionDeclaration(other) && !other.body && other.name?.text === statement.name?.text;
  return file.statements.find(isOverload) ?? statement;
}

/** JSDoc has a `@method` too, which is bare or repeats the function's name. */
function isJsDocMethod({ name, value }: Tag, functionName: string): boolean {
  return name === "method" && (value === "" || value === functionName);
}

function declare(
  source: SourceText,
  own: ts.Statement,
  candidate: Candidate,
  wanted?: string,
): ObjectiveDeclaration[] {
  const { name, nameNode, reference, fn } = candidate;
  const statement = firstOverload(own, own.getSourceFile());
  const comments = commentsOf(source.text, statement);
  const tags = readTags(source, comments).filter((tag) => !isJsDocMethod(tag, name));
  const isTagged = tagNamed(tags, "start") !== undefined;
  if (!fn && !isTagged && name !== wanted) return [];
  const signature = fn ? readSignature(fn) : unknownSignature;
  const untagged = fn && isPlausible(fn, signature) ? "plausible" : "unlikely";
  const { variables } = signature;
  return [
    {
      name,
      span: spanOfNode(source, nameNode),
      range: source.span(comments[0]?.pos ?? statement.getStart(), own.end),
      tags,
      suggestedStart: variables.kind === "unknown" ? "[1, 1]" : suggestValue(variables),
      likelihood: isTagged ? "tagged" : untagged,
      signature,
      reference,
      statement,
    },
  ];
}

/** The name of the hand-written gradient to look for. */
export function gradientNameOf({ name, tags }: ObjectiveDeclaration): { name: string; tag?: Tag } {
  const tag = tags.findLast(
    (candidate) =>
      candidate.name === "gradient" && !/^(user|automatic|finite-difference)$/.test(candidate.value),
  );
  return tag ? { name: tag.value, tag } : { name: `${name}Gradient` };
}

/**
 * Every top-level function of a file, in order. Nothing is run, so a computed constant counts only when it
 * has a `@start` or is `wanted` by name.
 */
export function findObjectives(path: string, text: string, wanted?: string): ObjectiveDeclaration[] {
  const source = new SourceText(path, text);
  const all = parseSource(source).statements.flatMap((statement) =>
    candidatesIn(statement).flatMap((candidate) => declare(source, statement, candidate, wanted)),
  );
  const gradients = new Set(all.map((declaration) => gradientNameOf(declaration).name));
  const usedByOthers = new Set(
    all
      .filter(({ likelihood }) => likelihood !== "unlikely")
      .flatMap(({ name, statement }) =>
        variablesUnder(statement).flatMap(({ text }) => (text === name ? [] : text)),
      ),
  );
  for (const declaration of all) {
    if (declaration.likelihood !== "plausible") continue;
    if (gradients.has(declaration.name)) declaration.likelihood = "unlikely";
    else if (usedByOthers.has(declaration.name)) declaration.likelihood = "helper";
  }
  return all;
}
