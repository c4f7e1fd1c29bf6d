import ts from "typescript";
import { optionSpecs } from "../core/options";
import type { SourceSpan } from "../trace/finding";
import { gradientSources } from "../trace/records";
import { candidatesIn, type Candidate } from "./candidates";
import { suggestValue, type Declared } from "./declared";
import { goesToMinimizer } from "./looks";
import { problemTagNames } from "../trace/problem-tags";
import { readSignature, unknownSignature, type Signature } from "./signature";
import { SourceText } from "./source-text";
import { parseSource, returnedBy, spanOfNode, variablesUnder } from "./syntax";
import { commentsOf, readTags, tagNamed, type Tag } from "./tags";

/** A function at any depth, as its source declares it. */
export interface ObjectiveDeclaration extends Candidate {
  /** Its path, such as `fitLine.cost`. Nested functions with the same path are numbered: `fit.cost#2`. */
  name: string;
  /** The span of its name. */
  span: SourceSpan;
  /** The whole declaration, with its comment. */
  range: SourceSpan;
  comments: ts.CommentRange[];
  tags: Tag[];
  suggestedStart: string;
  /**
   * "tagged" has a `@start` or another tag that states a problem. "plausible" takes numbers and may return
   * one. "helper" is plausible, but another function of the file uses it. "unlikely" takes or returns
   * something else, or is a gradient.
   */
  likelihood: "tagged" | "plausible" | "helper" | "unlikely";
  signature: Signature;
  /** The innermost declaration around it. */
  outer?: ObjectiveDeclaration;
}

const statesProblem = (tags: Tag[]): boolean => problemTagNames.some((name) => tagNamed(tags, name));

/** True when any of the tags is Downhill's. */
export const hasOwnTags = (tags: Tag[]): boolean =>
  statesProblem(tags) || [...optionSpecs, { name: "gradient" }].some(({ name }) => tagNamed(tags, name));

function isNumeric(declared: Declared): boolean {
  const parts = [declared.element, ...(declared.items ?? []), ...(declared.fields?.values() ?? [])];
  return declared.kind !== "other" && parts.every((part) => !part || part.optional || isNumeric(part));
}

/** True when it takes numbers first, and returns something. With tags, that may be an array or a function. */
export function canBeObjective({ fn, signature, likelihood }: ObjectiveDeclaration): boolean {
  if (likelihood === "tagged" || !fn) return true;
  const [first] = signature.parameters;
  return first !== undefined && isNumeric(first) && returnedBy(fn).length > 0;
}

function isPlausible(declaration: ObjectiveDeclaration): boolean {
  const { fn, signature } = declaration;
  if (!fn || signature.parameters.length === 0 || !isNumeric(signature.variables)) return false;
  return (
    signature.returns.kind === "number" ||
    (signature.returns.kind === "unknown" && canBeObjective(declaration))
  );
}

/** Overloads stand above their implementation, and the comment above them all. */
function firstOverload(holder: ts.Node): ts.Node {
  if (!ts.isFunctionDeclaration(holder) && !ts.isMethodDeclaration(holder)) return holder;
  const isOverload = (other: ts.Node): boolean =>
    (ts.isFunctionDeclaration(other) || ts.isMethodDeclaration(other)) &&
    !other.body &&
    other.name?.getText() === holder.name?.getText();
  return ts.forEachChild(holder.parent, (other) => (isOverload(other) ? other : undefined)) ?? holder;
}

/** JSDoc has a `@method` too, which is bare or repeats the function's name. */
function isJsDocMethod({ name, value }: Tag, functionName?: string): boolean {
  return name === "method" && (value === "" || value === functionName);
}

/**
 * The statement whose tags are meant for a callback in it. Above `const loss = penalized((p) => ...)` they
 * are meant for the constant, unless the call is that of a minimizer.
 */
function taggedCallOf(source: SourceText, candidate: Candidate): ts.Statement | undefined {
  const { statement, callee = "" } = candidate.passedTo ?? {};
  if (!statement) return undefined;
  const isResult = goesToMinimizer(candidate) || /^(solve|search|fit)/.test(callee);
  if (ts.isVariableStatement(statement) && !isResult) return undefined;
  return hasOwnTags(readTags(source, commentsOf(source.text, statement))) ? statement : undefined;
}

function declare(source: SourceText, candidate: Candidate): ObjectiveDeclaration {
  const { path, nameNode, fn, node } = candidate;
  const holder = taggedCallOf(source, candidate) ?? firstOverload(candidate.holder);
  // A comment may also stand right before the function: `return /** @start 1 */ (t) => ...`.
  const commented = new Set([holder, ...(fn && !ts.isFunctionDeclaration(fn) ? [fn] : [])]);
  const groups = [...commented].map((each) => commentsOf(source.text, each));
  const comments = groups.flat();
  const tags = groups
    .flatMap((group) => readTags(source, group))
    .filter((tag) => !isJsDocMethod(tag, path.at(-1)));
  const signature = fn ? readSignature(fn) : unknownSignature;
  const { variables } = signature;
  const declaration: ObjectiveDeclaration = {
    ...candidate,
    holder,
    name: path.join("."),
    span: spanOfNode(source, nameNode),
    range: source.span(
      Math.min(comments[0]?.pos ?? Infinity, holder.getStart()),
      Math.max(candidate.holder.end, node.end),
    ),
    comments,
    tags,
    suggestedStart: variables.kind === "unknown" ? "[1, 1]" : suggestValue(variables),
    likelihood: statesProblem(tags) ? "tagged" : "unlikely",
    signature,
  };
  if (declaration.likelihood === "unlikely" && isPlausible(declaration)) declaration.likelihood = "plausible";
  return declaration;
}

export const isGradientSource = (value: string): boolean =>
  gradientSources.some((source) => source === value);

/** The name of the hand-written gradient to look for, in the function's own scope. */
export function gradientNameOf({ path, tags }: ObjectiveDeclaration): { name: string; tag?: Tag } {
  const tag = tags.findLast(({ name, value }) => name === "gradient" && !isGradientSource(value));
  return tag ? { name: tag.value, tag } : { name: `${path.at(-1)}Gradient` };
}

/** The path that its hand-written gradient has, or would have, as a sibling. */
export const gradientPathOf = (declaration: ObjectiveDeclaration): string =>
  [...declaration.path.slice(0, -1), gradientNameOf(declaration).name.replace(/^this\./, "")].join(".");

const usesByFile = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

function usesOf(file: ts.SourceFile, name: string): ts.Identifier[] {
  let uses = usesByFile.get(file);
  if (!uses) {
    usesByFile.set(file, (uses = new Map()));
    for (const use of variablesUnder(file)) if (!uses.get(use.text)?.push(use)) uses.set(use.text, [use]);
  }
  return uses.get(name) ?? [];
}

/** `export { f }`, `exports.f = f` and `module.exports = { f }` call nothing. */
function onlyExports(use: ts.Node): boolean {
  const user = ts.findAncestor(use, (node) => ts.isCallExpression(node) || ts.isStatement(node));
  if (!user || ts.isCallExpression(user)) return false;
  return (
    ts.isExportDeclaration(user) ||
    ts.isExportAssignment(user) ||
    /^(module\.)?exports\b/.test(user.getText())
  );
}

/** Whether running the file could call it, and so supply a start. */
export function mayBeCalled({ isNested, tags, node, holder, path }: ObjectiveDeclaration): boolean {
  if (isNested || tagNamed(tags, "via")) return true;
  const names = ts.isExpressionStatement(holder) ? ["exports", "module"] : [path[0]];
  return names
    .flatMap((name) => usesOf(node.getSourceFile(), name))
    .some((use) => (use.end <= holder.pos || use.pos >= node.end) && !onlyExports(use));
}

function linkToOuter(all: ObjectiveDeclaration[]): void {
  const byNode = new Map<ts.Node, ObjectiveDeclaration>(all.map((each) => [each.node, each]));
  for (const declaration of all) {
    const around = ts.findAncestor(declaration.node.parent, (node) => byNode.has(node));
    declaration.outer = around && byNode.get(around);
  }
}

function numberNamesakes(all: ObjectiveDeclaration[]): void {
  const byName = new Map<string, ObjectiveDeclaration[]>();
  for (const each of all) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
  for (const namesakes of [...byName.values()].filter(({ length }) => length > 1))
    namesakes.forEach((each, i) => each.isNested && (each.name += `#${i + 1}`));
}

function demoteHelpers(all: ObjectiveDeclaration[]): void {
  const gradients = new Set(all.map(gradientPathOf));
  const usedByOthers = new Set(
    all
      .filter(({ likelihood, isNested }) => likelihood !== "unlikely" && !isNested)
      .flatMap(({ name, node }) => variablesUnder(node).flatMap(({ text }) => (text === name ? [] : text))),
  );
  for (const declaration of all) {
    const { likelihood, name, outer, isNested } = declaration;
    if (likelihood !== "plausible") continue;
    const isInObjective =
      outer?.likelihood === "tagged" || (outer?.isNested && outer.likelihood === "helper");
    if (gradients.has(name)) declaration.likelihood = "unlikely";
    else if (isNested ? isInObjective : usedByOthers.has(name)) declaration.likelihood = "helper";
  }
}

/**
 * Every function of a file that could be minimized, in order. Nothing is run, so a computed constant counts
 * only when it has tags or is `wanted` by name.
 */
export function findObjectives(path: string, text: string, wanted?: string): ObjectiveDeclaration[] {
  const source = new SourceText(path, text);
  const candidates = candidatesIn(parseSource(source));
  const functions = new Map(candidates.flatMap((each) => (each.fn ? [[each, declare(source, each)]] : [])));
  const claimed = new Set(
    [...functions.values()].flatMap(({ passedTo, holder }) => (passedTo ? [holder] : [])),
  );
  const isWanted = ({ path: names, isNested }: Candidate): boolean =>
    wanted === names.join(".") ||
    (isNested &&
      wanted === names.at(-1) &&
      ![...functions.keys()].some((each) => each.path.at(-1) === wanted));
  const all = candidates.flatMap((candidate) => {
    if (candidate.fn) return functions.get(candidate) ?? [];
    const isTagged = statesProblem(readTags(source, commentsOf(text, candidate.holder)));
    return isWanted(candidate) || (isTagged && !claimed.has(candidate.holder))
      ? declare(source, candidate)
      : [];
  });
  linkToOuter(all);
  numberNamesakes(all);
  demoteHelpers(all);
  return all;
}
