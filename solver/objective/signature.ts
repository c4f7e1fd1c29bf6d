import ts from "typescript";
import { merge, unknown, type Declared } from "./declared";
import { fromType, localType } from "./declared-type";
import { variablesUnder } from "./syntax";

export type FunctionSyntax = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

export interface Signature {
  /** The variables as one value: the only parameter, or all the parameters as an array. */
  variables: Declared;
  spread: boolean;
  parameters: Declared[];
  returns: Declared;
}

/** A literal index past this is no evidence of a length worth suggesting or checking. */
const maxLiteralIndex = 10_000;

function fromPattern(pattern: ts.BindingName): Declared {
  if (ts.isIdentifier(pattern)) return { kind: "unknown", name: pattern.text, node: pattern };
  const fromElement = (element: ts.BindingElement): Declared => ({
    ...fromPattern(element.name),
    optional: element.initializer !== undefined,
  });
  const isRest = (element: ts.Node): boolean => ts.isBindingElement(element) && !!element.dotDotDotToken;
  if (ts.isArrayBindingPattern(pattern)) {
    const entries = pattern.elements.filter((element) => !isRest(element));
    const items = entries.map((element) => (ts.isBindingElement(element) ? fromElement(element) : undefined));
    return { kind: "array", node: pattern, items };
  }
  const fields = new Map<string, Declared>();
  for (const element of pattern.elements) {
    const key = element.propertyName ?? element.name;
    if (!isRest(element) && "text" in key) fields.set(key.text, fromElement(element));
  }
  return { kind: "object", node: pattern, fields };
}

/** True when the code may never reach `use`, or has a default for it, so that it proves nothing is needed. */
function isGuarded(use: ts.Node, body: ts.Node): boolean {
  for (let node = use; node !== body; node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isCaseBlock(parent)) return true;
    if (ts.isBinaryExpression(parent) && /^(\?\?|\|\||&&|[=!]==?)$/.test(parent.operatorToken.getText()))
      return true;
  }
  return false;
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
    optional: isGuarded(access, body),
  });

  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return fromUse(parent, body);
  if (isDeclaration(parent) && !ts.isIdentifier(parent.name))
    return { ...fromPattern(parent.name), node: undefined };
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
    return key === "length" ? { kind: "array" } : { kind: "object", fields: new Map([[key, part(parent)]]) };
  }
  if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) return { kind: "array" };
  const isArithmetic =
    ts.isBinaryExpression(parent) && /^(\*\*|[-+*/])$/.test(parent.operatorToken.getText());
  const isMathArgument = ts.isCallExpression(parent) && parent.expression.getText().startsWith("Math.");
  return isArithmetic || isMathArgument ? { kind: "number" } : unknown;
}

function fromUses(name: ts.Identifier, body: ts.Node): Declared {
  const uses = variablesUnder(body).filter((identifier) => identifier.text === name.text);
  const isDeclaredAgain = uses.some(
    (use) =>
      (ts.isParameter(use.parent) ||
        ts.isVariableDeclaration(use.parent) ||
        ts.isBindingElement(use.parent)) &&
      use.parent.name === use,
  );
  if (isDeclaredAgain) return unknown;
  return uses.filter((use) => use !== body).reduce((all, use) => merge(all, fromUse(use, body)), unknown);
}

function fromParameter(
  parameter: ts.ParameterDeclaration,
  type: ts.TypeNode | undefined,
  body: ts.Node,
): Declared {
  const { name, initializer, questionToken, dotDotDotToken } = parameter;
  const declared = merge(fromPattern(name), fromType(type ?? ts.getJSDocType(parameter)));
  const used = ts.isIdentifier(name) ? fromUses(name, body) : unknown;
  const agrees = declared.kind === "unknown" || declared.kind === used.kind;
  const optional = !!(initializer ?? questionToken ?? dotDotDotToken);
  return { ...(agrees ? merge(declared, used) : declared), optional };
}

/** The signature in `const f: (x: number[]) => number = ...`, also behind an alias. */
function contextualSignature(fn: FunctionSyntax): ts.FunctionTypeNode | undefined {
  let type = ts.isVariableDeclaration(fn.parent) ? fn.parent.type : undefined;
  if (type && ts.isTypeReferenceNode(type)) {
    const alias = localType(type.typeName);
    type = alias && ts.isTypeAliasDeclaration(alias) ? alias.type : undefined;
  }
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

export function readSignature(fn: FunctionSyntax): Signature {
  const contextual = contextualSignature(fn);
  const syntax = fn.parameters.filter(({ name }) => name.getText() !== "this");
  const parameters = syntax.map((parameter, i) =>
    fromParameter(parameter, parameter.type ?? contextual?.parameters[i]?.type, fn.body ?? fn),
  );
  const returns = fromType(fn.type ?? contextual?.type ?? ts.getJSDocReturnType(fn));
  const [first = unknown] = parameters;
  const hasRest = syntax.at(-1)?.dotDotDotToken !== undefined;
  if (hasRest && parameters.length === 1) {
    return { variables: { ...first, kind: "array" }, spread: true, parameters, returns };
  }
  const required = parameters.filter((parameter) => !parameter.optional).length;
  const spread = required > 1 || (parameters.length > 1 && first.kind === "number");
  if (!spread) return { variables: first, spread, parameters, returns };
  const items = hasRest ? parameters.slice(0, -1) : parameters;
  const variables: Declared = { kind: "array", items, maxLength: hasRest ? undefined : items.length };
  return { variables, spread, parameters, returns };
}
