import { unknown } from "./declared";
import type { UserFunction } from "./objective";
import { syntaxOf } from "./reach/locate";
import { readSignature, unknownSignature, variablesOf, type Signature } from "./signature";

/** The signature behind `const f = other` or `const f = make(data)`, which shows only once the file has run. */
export function computedSignature({ module, node, call }: UserFunction, isAlias: boolean): Signature {
  const syntax = node && syntaxOf({ module, node });
  const signature = syntax && readSignature(syntax);
  // A wrapper that hands on `...args` says nothing of what the function inside it takes.
  if (signature && (isAlias || !signature.hasRest)) return signature;
  if (call.length < 2) return unknownSignature;
  const parameters = Array.from({ length: call.length }, () => unknown);
  return { ...unknownSignature, ...variablesOf(parameters, false), parameters };
}
