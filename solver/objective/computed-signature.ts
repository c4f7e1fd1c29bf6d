import ts from "typescript";
import { unknown } from "./declared";
import type { UserFunction } from "./objective";
import { readSignature, unknownSignature, type FunctionSyntax, type Signature } from "./signature";
import { SourceText } from "./source-text";
import { parseSource } from "./syntax";

function firstFunctionIn(node: ts.Node): FunctionSyntax | undefined {
  const isFunction =
    ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node);
  return isFunction ? node : ts.forEachChild(node, firstFunctionIn);
}

/** The signature behind `const f = other` or `const f = make(data)`, which shows only once the file has run. */
export function computedSignature({ module, node, call }: UserFunction): Signature {
  const syntax = node && firstFunctionIn(parseSource(new SourceText(module.path, module.textOf(node))));
  if (syntax) return readSignature(syntax);
  if (call.length < 2) return unknownSignature;
  const parameters = Array.from({ length: call.length }, () => unknown);
  return { variables: { kind: "array", items: parameters }, spread: true, parameters, returns: unknown };
}
