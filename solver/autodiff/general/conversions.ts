import type { SiteId } from "../sites";
import { Active, isObject, plain, varies } from "./active";
import { tapeState } from "./evaluation";
import { isShadowed } from "./shadows";

type Convertible = Record<PropertyKey, ((hint?: string) => unknown) | undefined>;

/** The language's ToPrimitive, for which an active number that a `valueOf` returns is a primitive too. */
function toPrimitive(site: SiteId, object: object, hint: string): unknown {
  const evaluation = tapeState.current;
  if (evaluation) evaluation.site = site;
  if (isShadowed(object)) evaluation?.noteText(site, String(object));
  const source = object as Convertible;
  const exotic = source[Symbol.toPrimitive];
  if (exotic) return exotic.call(object, hint);
  for (const name of hint === "string" ? ["toString", "valueOf"] : ["valueOf", "toString"]) {
    const value = source[name]?.call(object);
    if (source[name] && !isObject(value)) return value;
  }
  throw new TypeError("Cannot convert object to primitive value");
}

/** A primitive, or an active number of the evaluation under way. */
export function primitive(site: SiteId, value: unknown, hint = "number"): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Active) return value.evaluation.open ? value : value.primal;
  const converted = toPrimitive(site, value, hint);
  return converted instanceof Active ? primitive(site, converted) : converted;
}

/** Notes that the program looks into `value`, in case it is text that was made from an active number. */
export function inspected<Value>(value: Value): Value {
  if (typeof value === "string") tapeState.current?.readText(value);
  return value;
}

/** A value that is about to be computed with. */
export function operand(site: SiteId, value: unknown): unknown {
  return typeof value === "number" ? value : inspected(primitive(site, value));
}

/** The plain value, for a use that no derivative can follow. */
export function escaped(site: SiteId, value: unknown, into: string): unknown {
  if (varies(value)) value.evaluation.escape(site, into);
  return inspected(plain(value));
}

/** The plain value, for a use that makes text of it. */
export function text(site: SiteId, value: unknown): unknown {
  const converted = primitive(site, value, "string");
  if (varies(converted)) converted.evaluation.noteText(site, String(converted.primal));
  return plain(converted);
}

/** A property key. An index that came through Math.floor does not vary, and so is no escape. */
export function key(site: SiteId, value: unknown): PropertyKey {
  if (typeof value === "number") return value;
  return escaped(site, primitive(site, value, "string"), "a property key") as PropertyKey;
}
