import ts from "typescript";
import { merge, unknown, type Declared } from "./declared";
import { fromPattern } from "./declared-pattern";
import { variablesUnder } from "./syntax";

/** A literal index past this is no evidence of a length worth suggesting or checking. */
const maxLiteralIndex = 10_000;

const hasOperator = (node: ts.Node, operator: RegExp): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && operator.test(node.operatorToken.getText());

const isAssigned = (node: ts.Node): boolean => hasOperator(node.parent, /^=$/) && node.parent.left === node;

/** True when the code may never reach `use`, or has a default for it, so that it proves nothing is needed. */
function isGuarded(use: ts.Node, body: ts.Node): boolean {
  for (let node = use; node !== body; node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isCaseBlock(parent)) return true;
    if (ts.isOptionalChain(parent) || hasOperator(parent, /^((\?\?|\|\||&&)=?|[=!]==?)$/)) return true;
  }
  return false;
}

function isText(node: ts.Node): boolean {
  if (hasOperator(node, /^\+$/)) return isText(node.left) || isText(node.right);
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function isUsedAsNumber({ parent }: ts.Node): boolean {
  if (ts.isCallExpression(parent)) return /^Math\.\w+$/.test(parent.expression.getText());
  return hasOperator(parent, /^(\*\*|[-+*/])$/) && !isText(parent);
}

/** Arrays have a length, and so may a beam: on its own, that field does not make an object. */
function withFields(fields: Map<string, Declared>): Declared {
  return { kind: fields.size === 1 && fields.has("length") ? "unknown" : "object", fields };
}

/** What one use of the parameter shows: `x[2]`, `p.gain`, `const [a, b] = x`, `x * x`. */
function fromUse(use: ts.Expression, body: ts.Node): Declared {
  const { parent } = use;
  const isDeclaration = (node: ts.Node): node is ts.VariableDeclaration =>
    ts.isVariableDeclaration(node) && node.parent.parent.parent === body;
  const part = (access: ts.Expression): Declared => ({
    ...merge(
      isDeclaration(access.parent) ? fromPattern(access.parent.name) : undefined,
      fromUse(access, body),
    ),
    optional: isAssigned(access) || isGuarded(access, body),
  });

  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return fromUse(parent, body);
  if (isDeclaration(parent) && !ts.isIdentifier(parent.name)) {
    const pattern = fromPattern(parent.name);
    return pattern.fields ? withFields(pattern.fields) : { ...pattern, node: undefined };
  }
  if (ts.isElementAccessExpression(parent) && parent.expression === use) {
    const index = parent.argumentExpression;
    if (!ts.isNumericLiteral(index) || Number(index.text) > maxLiteralIndex) return unknown;
    const items: Declared[] = [];
    items[Number(index.text)] = part(parent);
    return { kind: "array", items };
  }
  if (ts.isPropertyAccessExpression(parent)) {
    const key = parent.name.text;
    if (key === "subarray") return { kind: "array", container: "Float64Array" };
    const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    if (isCalled) return key in Array.prototype ? { kind: "array" } : unknown;
    return withFields(new Map([[key, { ...part(parent), unordered: true }]]));
  }
  if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) return { kind: "array" };
  return isUsedAsNumber(use) ? { kind: "number" } : unknown;
}

/** Once all uses are in, what showed only a length is an array. */
function settle(declared: Declared): Declared {
  const { kind, items, fields } = declared;
  if (kind === "object") {
    return { ...declared, fields: new Map([...(fields ?? [])].map(([key, field]) => [key, settle(field)])) };
  }
  if (kind !== "array" && !fields) return declared;
  return { ...declared, kind: "array", items: items?.map((item) => item && settle(item)), fields: undefined };
}

/** True in the condition of an `if` or `switch` that goes on with the work, and does not just throw. */
function choosesBranch(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (statement && ts.isIfStatement(statement))
    return !/^\{?\s*throw\b/.test(statement.thenStatement.getText());
  return statement !== undefined && ts.isSwitchStatement(statement);
}

/** True where the code extends the parameter, or adapts to what it holds. */
function adapts(use: ts.Identifier): boolean {
  const { parent } = use;
  if (!ts.isPropertyAccessExpression(parent)) return hasOperator(parent, /^in$/);
  return (
    /^(push|unshift|splice)$/.test(parent.name.text) || (parent.name.text === "length" && choosesBranch(use))
  );
}

function isReplaced(use: ts.Identifier): boolean {
  const { parent } = use;
  if (!hasOperator(parent, /^=$/) || parent.left !== use) return false;
  return ![".slice()", ".map("].some((copy) => parent.right.getText().startsWith(use.text + copy));
}

function withOptionalParts({ items, fields, ...whole }: Declared): Declared {
  const optional = (part: Declared): Declared => ({ ...part, optional: true });
  return {
    ...whole,
    items: items?.map((item) => item && optional(item)),
    fields: fields && new Map([...fields].map(([key, field]) => [key, optional(field)])),
  };
}

function isDeclared(use: ts.Identifier): boolean {
  const { parent } = use;
  const declares = ts.isParameter(parent) || ts.isVariableDeclaration(parent) || ts.isBindingElement(parent);
  return declares && parent.name === use;
}

/** What a function's body shows of one of its parameters. */
export function fromUses(name: ts.Identifier, body: ts.Node): Declared {
  const uses = variablesUnder(body).filter((use) => use.text === name.text && use !== body);
  if (uses.some(isDeclared)) return unknown;
  const used = settle(uses.reduce((all, use) => merge(all, fromUse(use, body)), unknown));
  // After `p = unpack(p)` the uses describe another value, unlike after `x = x.slice()`.
  if (uses.some(isReplaced)) return used.kind === "number" ? used : unknown;
  return uses.some(adapts) ? withOptionalParts(used) : used;
}
