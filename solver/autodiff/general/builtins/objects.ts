import { types } from "node:util";
import type { SiteId } from "../../sites";
import { isActive, isObject, plain } from "../active";
import { asInstrumented, call } from "../calls";
import { escaped, inspected, key } from "../conversions";
import { tapeState } from "../evaluation";
import { replaceContents } from "../leftovers";
import { made, put, set, spreadable } from "../members";
import { branch, test } from "../operators";
import { isTypedArray } from "../shadows";
import { callingBack, storing } from "./arrays";
import { callForeign } from "./foreign";
import { entries, fresh, passThrough, type Entry, type Handler } from "./handler";
import { typedArrayOf } from "./typed-arrays";

/** A lookup by an active number could find what was cached for an equal constant. */
export function collectionKey(site: SiteId, value: unknown): unknown {
  return escaped(site, value, "a key of a Map or Set");
}

const byKey: Handler = (site, receiver, [name, ...rest], callee) =>
  callee.call(receiver, collectionKey(site, name), ...rest);

/** For a built-in that copies or examines the properties of its first argument. */
const onPlainArguments: Handler = (site, receiver, [object, ...rest], callee) =>
  callee.call(receiver, spreadable(object), ...rest.map((arg) => escaped(site, arg, "a property key")));

const assign: Handler = (site, _receiver, [target, ...sources]) => {
  for (const source of sources) {
    const copy: Record<PropertyKey, unknown> = { ...(spreadable(source) as object) };
    for (const name of Reflect.ownKeys(copy)) set(site, target, name, copy[name]);
  }
  return target;
};

const define: Handler = (site, receiver, args, callee) => {
  // The target goes in as a value too, since the active number is inside a descriptor.
  put(site, args[0], args[0]);
  return Reflect.apply(callee, receiver, args);
};

/** An active number in a frozen object could never be turned back into a plain one. */
const freezeLater: Handler = (_site, _receiver, [value]) => {
  const evaluation = tapeState.current;
  let holdsActive = false;
  if (isObject(value)) replaceContents(value, (item) => ((holdsActive ||= isActive(item)), item));
  if (!evaluation || !holdsActive) return isObject(value) ? Object.freeze(value) : value;
  evaluation.leftovers.noteRestorer(() => {
    replaceContents(value as object, plain);
    Object.freeze(value);
  });
  return value;
};

/** `Object(value)`, which libraries use to probe a type. */
const wrap: Handler = (_site, _receiver, [value]) => {
  if (!isActive(value)) return Object(plain(value)) as object;
  return Object.defineProperty(Object(value.primal), Symbol.toPrimitive, {
    value: (hint: string) => value[Symbol.toPrimitive](hint),
  }) as object;
};

const isSame: Handler = (site, _receiver, [a, b]) => {
  // A replay does not tell the two zeros apart.
  if (plain(a) === 0 && plain(b) === 0) tapeState.current?.witness?.noteUnrepeatable();
  return branch(site, "===", a, b, Object.is(inspected(plain(a)), plain(b)));
};

const listOf = (list: unknown): unknown[] => Array.from((list ?? []) as ArrayLike<unknown>);

const bind: Handler = (site, target, [receiver, ...first], callee) => {
  const bound = Reflect.apply(callee, target, [receiver, ...first]) as () => unknown;
  const apply = (_bound: unknown, _this: unknown, rest: unknown[]): unknown =>
    call(site, target, receiver, [...first, ...rest]);
  return asInstrumented(new Proxy(bound, { apply }));
};

/** structuredClone, for the data that numeric code clones. Anything else goes to the native one. */
const clone: Handler = (site, receiver, args, callee) => {
  const copies = new Map<object, unknown>();
  const natively = (value: unknown): unknown =>
    callForeign(site, callee, receiver, [value], ([v]) => callee(v));
  const copy = (value: unknown): unknown => {
    if (!isObject(value)) return typeof value === "function" ? natively(value) : value;
    if (copies.has(value)) return copies.get(value);
    if (isTypedArray(value)) return typedArrayOf(site, value.constructor, [...value]);
    if (!Array.isArray(value) && Object.prototype.toString.call(value) !== "[object Object]")
      return natively(value);
    const result = made(Array.isArray(value) ? new Array<unknown>(value.length) : {});
    copies.set(value, result);
    for (const [name, item] of Object.entries(value)) Reflect.set(result, name, copy(item));
    return result;
  };
  return copy(args[0]);
};

const iteratorPrototypes = [[].values(), new Map().values(), new Set().values()].map(
  (iterator) => Object.getPrototypeOf(iterator) as object,
);
const generatorPrototype = Object.getPrototypeOf(function* () {}).prototype as object;

export const objectEntries: Entry[] = [
  [Object, wrap],
  [Boolean, (site, _receiver, [value]) => test(site, value)],
  [Object.is, isSame],
  [Object.assign, assign],
  [Buffer.isBuffer, passThrough],
  ...entries(types, Object.keys(types).join(" "), passThrough),
  [structuredClone, clone],
  ...entries(
    Object,
    "keys values entries fromEntries create getOwnPropertyNames getOwnPropertySymbols",
    fresh(onPlainArguments),
  ),
  ...entries(
    Object,
    "getPrototypeOf getOwnPropertyDescriptor getOwnPropertyDescriptors hasOwn isFrozen",
    onPlainArguments,
  ),
  [Object.freeze, freezeLater],
  ...entries(Object, "seal preventExtensions setPrototypeOf", passThrough),
  ...entries(Object, "defineProperty defineProperties", define),
  ...entries(Object.prototype, "toString", (_site, receiver, _args, callee) => callee.call(plain(receiver))),
  ...entries(Object.prototype, "hasOwnProperty propertyIsEnumerable", (site, receiver, [name], callee) =>
    callee.call(plain(receiver), key(site, name)),
  ),
  ...entries(Object.prototype, "valueOf isPrototypeOf", passThrough),
  ...entries(Function.prototype, "call", (site, target, [receiver, ...args]) =>
    call(site, target, receiver, args),
  ),
  ...entries(Function.prototype, "apply", (site, target, [receiver, list]) =>
    call(site, target, receiver, listOf(list)),
  ),
  ...entries(Function.prototype, "bind", bind),
  [Reflect.apply, (site, _receiver, [target, receiver, list]) => call(site, target, receiver, listOf(list))],
  ...entries(Reflect, "get has ownKeys getPrototypeOf", onPlainArguments),
  ...[Map, Set, WeakMap, WeakSet].flatMap(({ prototype }) => [
    ...entries(prototype, "get has", byKey),
    ...entries(prototype, "set add delete", storing(byKey)),
    ...entries(prototype, "clear", storing(passThrough)),
    ...entries(prototype, "keys values entries", passThrough),
    ...entries(prototype, "forEach", callingBack({})),
  ]),
  ...[...iteratorPrototypes, generatorPrototype].flatMap((prototype) =>
    entries(prototype, "next return throw", passThrough),
  ),
];
