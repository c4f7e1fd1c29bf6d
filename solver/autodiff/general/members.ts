import type { SiteId } from "../sites";
import { Active, isActive, isObject, plain } from "./active";
import { key, operand } from "./conversions";
import { tapeState } from "./evaluation";
import { hasShadows, isShadowed, isTypedArray, load, store, type TypedArray } from "./shadows";

type Indexable = Record<PropertyKey, unknown>;

/** The element that a key names. `for…in` gives indices as strings. */
function indexOf(name: PropertyKey): number | undefined {
  if (typeof name === "number") return name;
  return typeof name === "string" && /^(0|[1-9]\d*)$/.test(name) ? Number(name) : undefined;
}

export function get(site: SiteId, object: unknown, property: unknown): unknown {
  const name = key(site, property);
  const index = hasShadows() && isTypedArray(object) ? indexOf(name) : undefined;
  return index === undefined ? (object as Indexable)[name] : load(site, object as TypedArray, index);
}

export function set(site: SiteId, object: unknown, property: unknown, value: unknown): unknown {
  const name = key(site, property);
  const index = isTypedArray(object) ? indexOf(name) : undefined;
  if (index === undefined) return ((object as Indexable)[name] = put(site, object, value));
  tapeState.current?.writes?.noteWrite(site, object as TypedArray);
  store(site, object as TypedArray, index, operand(site, value));
  return value;
}

/** Notes that `value` is about to be stored in `holder`, and returns it. */
export function put(site: SiteId, holder: unknown, value: unknown): unknown {
  const evaluation = tapeState.current;
  if (!evaluation) return plain(value);
  evaluation.site = site;
  if (isObject(holder) || typeof holder === "function") {
    evaluation.leftovers.noteStore(holder, value);
    evaluation.writes?.noteWrite(site, holder);
  }
  return value;
}

/** Like `put`, for a variable older than the evaluation or a private field of `owner`. */
export function keep(
  site: SiteId,
  old: unknown,
  value: unknown,
  restore: (owner?: object) => void,
  owner?: object,
): unknown {
  const evaluation = tapeState.current;
  if (!evaluation) return plain(value);
  if (value instanceof Active && !isActive(old)) evaluation.leftovers.noteRestorer(() => restore(owner));
  evaluation.leftovers.noteStore(undefined, value);
  evaluation.writes?.noteWrite(site, owner);
  return value;
}

/** Notes an object that is new in this evaluation, so that writes to it change no lasting state. */
export function made<Value>(value: Value): Value {
  const writes = tapeState.current?.writes;
  if (writes && isObject(value)) writes.noteMade(value);
  return value;
}

/** A key in an object pattern, where the engine would read a typed array's element without its shadow. */
export function patternKey(site: SiteId, property: unknown): PropertyKey {
  const name = key(site, property);
  if (hasShadows() && indexOf(name) !== undefined)
    tapeState.current?.escape(site, "a pattern with a numeric key");
  return name;
}

/** What `...rest` took in a pattern. From a typed array, the engine copies elements without their shadows. */
export function rest<Value>(site: SiteId, value: Value): Value {
  if (hasShadows() && !Array.isArray(value) && Object.hasOwn(Object(value) as object, 0))
    tapeState.current?.escape(site, "a pattern with a numeric key");
  return made(value);
}

const viewed = new WeakMap<object, TypedArray>();

/** A stand-in for a typed array, through which generic native code reads and writes active numbers. */
export function viewOf(site: SiteId, array: TypedArray): unknown[] {
  const view = new Proxy(array, {
    get: (_array, name) => get(site, array, name),
    getOwnPropertyDescriptor(_array, name) {
      const descriptor = Reflect.getOwnPropertyDescriptor(array, name);
      return descriptor && { ...descriptor, value: get(site, array, name) };
    },
    set: (_array, name, value) => (set(site, array, name, value), true),
  });
  viewed.set(view, array);
  return view as unknown as unknown[];
}

/** The typed array that `value` stands in for, or else `value` itself. */
export function behindView(value: unknown): unknown {
  return viewed.get(value as object) ?? value;
}

/** A value whose properties native code is about to copy. */
export function spreadable(value: unknown): unknown {
  const evaluation = tapeState.current;
  return evaluation && isTypedArray(value) && isShadowed(value)
    ? viewOf(evaluation.site, value)
    : plain(value);
}
