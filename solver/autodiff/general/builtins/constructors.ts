import { types } from "node:util";
import type { SiteId } from "../../sites";
import { isObject } from "../active";
import { escaped } from "../conversions";
import { made } from "../members";
import { isShadowed, typedArrayPrototype } from "../shadows";
import { callForeign } from "./foreign";
import type { Callable } from "./handler";
import { collectionKey } from "./objects";
import { typedArrayOf } from "./typed-arrays";

const lengthOf = (site: SiteId, value: unknown): unknown => escaped(site, value, "the length of an array");

/** `Array(…)`, with or without `new`. */
export function newArray(site: SiteId, args: unknown[]): unknown[] {
  return made(args.length === 1 ? Array(lengthOf(site, args[0])) : args.slice());
}

function newTypedArray(site: SiteId, kind: Callable, args: unknown[]): unknown {
  const [source] = args;
  if (types.isAnyArrayBuffer(source)) return Reflect.construct(kind, args);
  if (isObject(source)) return typedArrayOf(site, kind, Array.from(source as ArrayLike<unknown>));
  return made(Reflect.construct(kind, [lengthOf(site, source)]));
}

/** `new` on a constructor that has no twin. */
export function constructBuiltin(site: SiteId, callee: Callable, args: unknown[]): unknown {
  const kind: unknown = callee;
  const prototype: unknown = callee.prototype;
  if (kind === Array) return newArray(site, args);
  if (isObject(prototype) && Object.getPrototypeOf(prototype) === typedArrayPrototype) {
    return newTypedArray(site, callee, args);
  }
  if (kind === Set)
    return made(new Set(Array.from((args[0] ?? []) as unknown[], (item) => collectionKey(site, item))));
  if (kind === Map) {
    const pairs = (args[0] ?? []) as unknown[][];
    return made(new Map(Array.from(pairs, (pair) => [collectionKey(site, pair[0]), pair[1]])));
  }
  // An error only keeps its message, and a proxy only forwards, though not to shadows.
  if (kind === Error || prototype instanceof Error || (kind === Proxy && !isShadowed(args[0])))
    return made(Reflect.construct(callee, args));
  return callForeign(site, callee, undefined, args, (given) => Reflect.construct(callee, given));
}
