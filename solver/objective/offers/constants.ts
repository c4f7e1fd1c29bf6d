import ts from "typescript";
import { entryOf, merge, unknown, type Declared } from "../declared";
import { fromType } from "../declared-type";
import type { ObjectiveDeclaration } from "../find";
import { isFunctionSyntax } from "../signature";
import { unwrap } from "../syntax";

/** A top-level variable or import that may hold data. */
export interface Constant extends Declared {
  name: string;
}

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

const constantsByFile = new WeakMap<ts.SourceFile, Constant[]>();

/** The file's constants, as far as its text shows what they hold. */
export function constantsOf({ node }: ObjectiveDeclaration): Constant[] {
  const file = node.getSourceFile();
  const constants = constantsByFile.get(file) ?? readConstants(file);
  constantsByFile.set(file, constants);
  return constants;
}

function readConstants(file: ts.SourceFile): Constant[] {
  const constants: Constant[] = [];
  for (const statement of file.statements) {
    const imports = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bindings = imports?.namedBindings;
    const named = bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
    for (const name of [imports?.name, ...named]) if (name) constants.push({ ...unknown, name: name.text });
    if (!ts.isVariableStatement(statement)) continue;
    for (const { name, type, initializer } of statement.declarationList.declarations) {
      if (!ts.isIdentifier(name) || !initializer || isFunctionSyntax(unwrap(initializer))) continue;
      constants.push({ ...merge(fromValue(initializer, constants), fromType(type)), name: name.text });
    }
  }
  return constants;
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
    if (constant.kind === "unknown")
      return /data|rows|points|samples|observations/i.test(constant.name) ? 1 : 0;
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
