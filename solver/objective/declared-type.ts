import ts from "typescript";
import { merge, unknown, type Declared } from "./declared";

const otherKeywords = new Set([
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.BigIntKeyword,
  ts.SyntaxKind.VoidKeyword,
  ts.SyntaxKind.NeverKeyword,
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.TypePredicate,
]);
const otherTypes = new Set(["Promise", "Map", "Set", "Date", "RegExp", "Error"]);

/** Types may refer to themselves. */
const maxDepth = 12;

/** The alias or interface of this name in the same file. Types from other files stay unknown. */
export function localType(name: ts.Node): ts.TypeAliasDeclaration | ts.InterfaceDeclaration | undefined {
  return name
    .getSourceFile()
    .statements.filter(
      (statement) => ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement),
    )
    .find((statement) => statement.name.text === name.getText());
}

function fromMembers(members: readonly ts.TypeElement[], depth: number): Declared {
  const isArrayLike = members.some(
    (member) => ts.isIndexSignatureDeclaration(member) && member.parameters[0]?.type?.getText() === "number",
  );
  if (isArrayLike) return unknown;
  const fields = new Map<string, Declared>();
  for (const { name, type, questionToken } of members.filter(ts.isPropertySignature)) {
    if (ts.isComputedPropertyName(name)) continue;
    fields.set(name.text, { ...fromType(type, depth), node: name, optional: questionToken !== undefined });
  }
  return { kind: "object", fields };
}

function fromTuple(tuple: ts.TupleTypeNode, depth: number): Declared {
  const isRest = (entry: ts.TypeNode): boolean =>
    ts.isRestTypeNode(entry) || (ts.isNamedTupleMember(entry) && entry.dotDotDotToken !== undefined);
  const rest = tuple.elements.findIndex(isRest);
  const items = tuple.elements.slice(0, rest < 0 ? undefined : rest).map((entry): Declared => {
    if (ts.isOptionalTypeNode(entry)) return { ...fromType(entry.type, depth), optional: true };
    if (!ts.isNamedTupleMember(entry)) return fromType(entry, depth);
    const optional = entry.questionToken !== undefined;
    return { ...fromType(entry.type, depth), name: entry.name.text, node: entry.name, optional };
  });
  return { kind: "array", container: "Array", items, maxLength: rest < 0 ? items.length : undefined };
}

function fromName(name: ts.Node, parameters: readonly ts.TypeNode[] | undefined, depth: number): Declared {
  const local = localType(name);
  if (local && ts.isTypeAliasDeclaration(local)) return fromType(local.type, depth);
  if (local) {
    const bases = local.heritageClauses?.flatMap((clause) => [...clause.types]) ?? [];
    return [...bases.map((base) => fromType(base, depth)), fromMembers(local.members, depth)].reduce(merge);
  }
  const text = name.getText();
  if (text === "Float64Array") return { kind: "array", container: "Float64Array" };
  if (text === "Readonly" || text === "Required") return fromType(parameters?.[0], depth);
  if (text === "ArrayLike" || text === "Iterable") return { kind: "array" };
  if (text === "Array" || text === "ReadonlyArray") {
    return { kind: "array", container: "Array", element: fromType(parameters?.[0], depth) };
  }
  return otherTypes.has(text) ? { kind: "other" } : unknown;
}

/** What a type annotation says, read from its syntax alone. */
export function fromType(type: ts.TypeNode | undefined, outerDepth = 0): Declared {
  if (!type || outerDepth > maxDepth) return unknown;
  const depth = outerDepth + 1;
  if (type.kind === ts.SyntaxKind.NumberKeyword) return { kind: "number" };
  if (otherKeywords.has(type.kind)) return { kind: "other" };
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return fromType(type.type, depth);
  if (ts.isArrayTypeNode(type)) {
    return { kind: "array", container: "Array", element: fromType(type.elementType, depth) };
  }
  if (ts.isTupleTypeNode(type)) return fromTuple(type, depth);
  if (ts.isTypeLiteralNode(type)) return fromMembers(type.members, depth);
  if (ts.isIntersectionTypeNode(type)) return type.types.map((part) => fromType(part, depth)).reduce(merge);
  if (ts.isTypeReferenceNode(type)) return fromName(type.typeName, type.typeArguments, depth);
  if (ts.isExpressionWithTypeArguments(type)) return fromName(type.expression, type.typeArguments, depth);
  return unknown;
}
