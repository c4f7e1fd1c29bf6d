import type { ArrayExpression, ObjectExpression } from "acorn";
import type { Operand } from "../ir/ir";
import { operand } from "./expressions";
import { forEachItem } from "./loops";
import { keyOf } from "./members";
import { callPrelude } from "./prelude";
import type { Context } from "./scope";

export function arrayLiteral(context: Context, elements: ArrayExpression["elements"]): Operand {
  const { builder } = context;
  const items: Operand[] = [];
  let array: Operand | undefined;
  for (const element of elements) {
    if (!element) throw builder.unsupported("an array with holes");
    if (element.type === "SpreadElement") {
      const grown = (array ??= builder.array(items));
      forEachItem(context, element.argument, (item) => builder.append(grown, item));
    } else if (array) {
      builder.append(array, operand(context, element));
    } else {
      items.push(operand(context, element));
    }
  }
  return array ?? builder.array(items);
}

export function objectLiteral(context: Context, { properties }: ObjectExpression): Operand {
  const { builder } = context;
  const fields = new Map<string, Operand>();
  let object: Operand | undefined;
  const created = (): Operand =>
    (object ??= builder.emit({ op: "literal", keys: [...fields.keys()] }, ...fields.values()));
  for (const property of properties) {
    if (property.type === "SpreadElement") {
      callPrelude(context, "assign", created(), operand(context, property.argument));
      continue;
    }
    if (property.kind !== "init") throw builder.unsupported("a getter or setter");
    const key = keyOf(context, property);
    const value = operand(context, property.value);
    if (!object && key.op === "constant") fields.set(String(key.value), value);
    else builder.store(created(), key, value);
  }
  return created();
}
