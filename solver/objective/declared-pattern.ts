import ts from "typescript";
import type { Declared } from "./declared";

/** What a name or a destructuring pattern says. */
export function fromPattern(pattern: ts.BindingName): Declared {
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
