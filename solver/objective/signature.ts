import ts from "typescript";
import { merge, unknown, type Declared } from "./declared";
import { fromPattern } from "./declared-pattern";
import { fromType, localType } from "./declared-type";
import { fromUses } from "./declared-uses";

export type FunctionSyntax =
  ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration;

export const isFunctionSyntax = (node: ts.Node): node is FunctionSyntax =>
  ts.isFunctionDeclaration(node) ||
  ts.isFunctionExpression(node) ||
  ts.isArrowFunction(node) ||
  ts.isMethodDeclaration(node);

export interface Signature {
  /** The variables as one value: the only parameter, or all the parameters as an array. */
  variables: Declared;
  spread: boolean;
  parameters: Declared[];
  /** True when the last parameter is `...rest`. */
  hasRest: boolean;
  returns: Declared;
}

export const unknownSignature: Signature = {
  variables: unknown,
  spread: false,
  parameters: [],
  hasRest: false,
  returns: unknown,
};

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
function contextualSignature(fn: ts.FunctionLikeDeclaration): ts.FunctionTypeNode | undefined {
  let type = ts.isVariableDeclaration(fn.parent) ? fn.parent.type : undefined;
  if (type && ts.isTypeReferenceNode(type)) {
    const alias = localType(type.typeName);
    type = alias && ts.isTypeAliasDeclaration(alias) ? alias.type : undefined;
  }
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

export function readSignature(fn: ts.FunctionLikeDeclaration): Signature {
  const contextual = contextualSignature(fn);
  const syntax = fn.parameters.filter(({ name }) => name.getText() !== "this");
  const parameters = syntax.map((parameter, i) =>
    fromParameter(parameter, parameter.type ?? contextual?.parameters[i]?.type, fn.body ?? fn),
  );
  const returns = fromType(fn.type ?? contextual?.type ?? ts.getJSDocReturnType(fn));
  const hasRest = syntax.at(-1)?.dotDotDotToken !== undefined;
  return { ...variablesOf(parameters, hasRest), parameters, hasRest, returns };
}

/** How these parameters, all of them variables, make up one value. */
export function variablesOf(
  parameters: Declared[],
  hasRest: boolean,
): Pick<Signature, "variables" | "spread"> {
  const [first = unknown] = parameters;
  if (hasRest && parameters.length === 1) return { variables: { ...first, kind: "array" }, spread: true };
  const required = parameters.filter((parameter) => !parameter.optional).length;
  const spread = required > 1 || (parameters.length > 1 && first.kind === "number");
  if (!spread) return { variables: first, spread };
  const items = hasRest ? parameters.slice(0, -1) : parameters;
  return { variables: { kind: "array", items, maxLength: hasRest ? undefined : items.length }, spread };
}
