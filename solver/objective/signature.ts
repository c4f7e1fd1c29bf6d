import ts from "typescript";
import { merge, unknown, type Declared } from "./declared";
import { fromPattern } from "./declared-pattern";
import { fromType, localType } from "./declared-type";
import { fromUses } from "./declared-uses";

export type FunctionSyntax = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

export interface Signature {
  /** The variables as one value: the only parameter, or all the parameters as an array. */
  variables: Declared;
  spread: boolean;
  parameters: Declared[];
  returns: Declared;
}

export const unknownSignature: Signature = {
  variables: unknown,
  spread: false,
  parameters: [],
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
