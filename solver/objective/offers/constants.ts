import ts from "typescript";
import { entryOf, merge, unknown, type Declared } from "../declared";
import { fromType } from "../declared-type";
import type { ObjectiveDeclaration } from "../find";
import { isFunctionSyntax, readSignature } from "../signature";
import { unwrap } from "../syntax";

/** A variable, an import or an outer parameter that may hold data. */
export interface Constant extends Declared {
  name: string;
}

export const dataNames = /data|rows|points|samples|observations|measurements|^[xyt]s$/i;

const other: Declared = { kind: "other" };
const makesArray = /^(\w+Array(\.\w+)?|Array(\.\w+)?)$|\.(map|filter|slice|concat|fill|flat|flatMap|split)$/;

function fromValue(expression: ts.Expression, earlier: Constant[]): Declared {
  const value = unwrap(expression);
  if (ts.isNumericLiteral(value) || ts.isPrefixUnaryExpression(value)) return { kind: "number" };
  if (ts.isStringLiteralLike(value) || /^(true|false|null)$/.test(value.getText())) return other;
  if (ts.isIdentifier(value)) return earlier.find(({ name }) => name === value.text) ?? unknown;
  if (ts.isArrayLiteralExpression(value)) {
    const [first] = value.elements;
    return { kind: "array", element: first && fromValue(first, earlier), maxLength: value.elements.length };
  }
  if (ts.isObjectLiteralExpression(value)) {
    const fields = value.properties.map((field): [string, Declared] => [
      field.name?.getText() ?? "",
      ts.isPropertyAssignment(field) ? fromValue(field.initializer, earlier) : unknown,
    ]);
    return { kind: "object", fields: new Map(fields) };
  }
  const isCall = ts.isCallExpression(value) || ts.isNewExpression(value);
  return isCall && makesArray.test(value.expression.getText()) ? { kind: "array" } : unknown;
}

const constantsByScope = new WeakMap<ts.Node, Constant[]>();

function importedBy({ importClause: imports }: ts.ImportDeclaration): Constant[] {
  const bindings = imports?.namedBindings;
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
  return [imports?.name, ...named].flatMap((name) => (name ? { ...unknown, name: name.text } : []));
}

/** What a file, a block or a function's parameters declare, as far as the text shows what they hold. */
function declaredIn(scope: ts.Node): Constant[] {
  let constants = constantsByScope.get(scope);
  if (constants) return constants;
  constantsByScope.set(scope, (constants = []));
  if (isFunctionSyntax(scope)) {
    for (const { name, ...declared } of readSignature(scope).parameters)
      if (name) constants.push({ ...declared, name });
  }
  for (const statement of ts.isSourceFile(scope) || ts.isBlock(scope) ? scope.statements : []) {
    if (ts.isImportDeclaration(statement)) constants.push(...importedBy(statement));
    if (!ts.isVariableStatement(statement)) continue;
    for (const { name, type, initializer } of statement.declarationList.declarations) {
      if (!ts.isIdentifier(name) || !initializer || isFunctionSyntax(unwrap(initializer))) continue;
      constants.push({ ...merge(fromValue(initializer, constants), fromType(type)), name: name.text });
    }
  }
  return constants;
}

/** Those that `@via` can name. */
export const fileConstantsOf = ({ node }: ObjectiveDeclaration): Constant[] =>
  declaredIn(node.getSourceFile());

/** Those that the other tags can name, the nearest first. */
export function constantsOf({ node }: ObjectiveDeclaration): Constant[] {
  const byName = new Map<string, Constant>();
  for (let scope: ts.Node | undefined = node.parent; scope; scope = scope.parent)
    for (const constant of declaredIn(scope))
      if (!byName.has(constant.name)) byName.set(constant.name, constant);
  return [...byName.values()];
}

function fits(wanted: Declared, value: Declared): boolean {
  if (wanted.kind === "unknown" || value.kind === "unknown") return true;
  if (wanted.kind !== value.kind) return false;
  if (wanted.kind === "array") return fits(entryOf(wanted, 0), entryOf(value, 0));
  return [...(wanted.fields ?? [])].every(([key, field]) => {
    const held = value.fields?.get(key);
    return held ? fits(field, held) : field.optional;
  });
}

/** The constants that a parameter could take, the likeliest first: its namesake, then those of its kind. */
export function constantsFor(parameter: Declared, constants: Constant[]): string[] {
  const likeness = (constant: Constant): number => {
    if (!fits(parameter, constant)) return 0;
    if (constant.name === parameter.name) return 3;
    if (constant.kind === "unknown") return dataNames.test(constant.name) ? 1 : 0;
    return parameter.kind === constant.kind || (parameter.kind === "unknown" && constant.kind === "array")
      ? 2
      : 0;
  };
  return constants
    .filter((constant) => likeness(constant) > 0)
    .sort((a, b) => likeness(b) - likeness(a))
    .map(({ name }) => name);
}

/** A different constant for each parameter, where there is one. */
export function assignConstants(parameters: Declared[], constants: Constant[]): (string | undefined)[] {
  const taken = new Set(parameters.map(({ name }) => name));
  return parameters.map((parameter) => {
    const chosen = constantsFor(parameter, constants).find(
      (name) => name === parameter.name || !taken.has(name),
    );
    taken.add(chosen);
    return chosen;
  });
}
