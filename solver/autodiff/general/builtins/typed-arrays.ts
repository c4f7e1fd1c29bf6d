import type { SiteId } from "../../sites";
import { Active, isObject, plain } from "../active";
import { asInstrumented } from "../calls";
import { operand } from "../conversions";
import { tapeState } from "../evaluation";
import { behindView, made, viewOf } from "../members";
import { compare } from "../operators";
import { isShadowed, isTypedArray, store, typedArrayPrototype, type TypedArray } from "../shadows";
import { arrayFrom, arrayMethods } from "./arrays";
import { entries, passThrough, type Callable, type Entry, type Handler } from "./handler";

type TypedArrayKind = new (length: number) => TypedArray;

function storeAll(site: SiteId, array: TypedArray, items: unknown[], offset = 0): TypedArray {
  for (let i = 0; i < items.length; i++) store(site, array, offset + i, operand(site, items[i]));
  return array;
}

export function typedArrayOf(site: SiteId, kind: unknown, items: unknown[]): TypedArray {
  return storeAll(site, made(new (kind as TypedArrayKind)(items.length)), items);
}

/** The default order of a typed array: by value, with NaN last. */
function byValue(site: SiteId): Callable {
  return asInstrumented((a, b) => {
    if (compare(site, "<", a, b)) return -1;
    return compare(site, ">", a, b) ? 1 : Number(Number.isNaN(plain(a))) - Number(Number.isNaN(plain(b)));
  });
}

const copying = new Set(["map", "filter", "slice", "toReversed", "toSorted", "with"]);
/** These read their elements later, when the array may have shadows. */
const lazy = new Set(["values", "entries"]);
const changing = new Set(["fill", "reverse", "copyWithin", "sort"]);

/** Runs the Array method of the same name on a stand-in that sees the shadows. */
function throughView(name: string, handler: Handler): Handler {
  const generic = Reflect.get(Array.prototype, name) as Callable;
  return (site, receiver, args, callee) => {
    const isPlain =
      !isShadowed(receiver) &&
      !lazy.has(name) &&
      !args.some((arg) => arg instanceof Active || typeof arg === "function");
    if (!isTypedArray(receiver) || isPlain) {
      if (changing.has(name) && isObject(receiver)) tapeState.current?.writes?.noteWrite(site, receiver);
      const result = Reflect.apply(callee, receiver, args);
      return copying.has(name) ? made(result) : result;
    }
    const view = viewOf(site, receiver);

    const given = /sort/i.test(name) && args[0] === undefined ? [byValue(site)] : args;
    const result = handler(site, view, given, generic);
    if (copying.has(name)) return typedArrayOf(site, receiver.constructor, result as unknown[]);
    return behindView(result);
  };
}

const setFrom: Handler = (site, receiver, [source, offset], callee) => {
  const array = receiver as TypedArray;
  const items = Array.from(source as ArrayLike<unknown>);
  const start = Math.trunc(Number(offset ?? 0));
  // The native call makes the checks of the receiver and the range.
  callee.call(array, items.map(plain), start);
  tapeState.current?.writes?.noteWrite(site, array);
  storeAll(site, array, items, start);
};

const typedArrayKind = Object.getPrototypeOf(Float64Array) as object;

export const typedArrayEntries: Entry[] = [
  ...Object.entries(arrayMethods).flatMap(([names, handler]) =>
    names
      .split(" ")

      .flatMap((name) => entries(typedArrayPrototype, name, throughView(name, handler))),
  ),
  ...entries(typedArrayPrototype, "set", setFrom),
  ...entries(typedArrayPrototype, "subarray", passThrough),
  ...entries(typedArrayKind, "of", typedArrayOf),
  ...entries(typedArrayKind, "from", (site, kind, args) =>
    typedArrayOf(site, kind, arrayFrom(site, Array, args, Array.from as Callable) as unknown[]),
  ),
  [ArrayBuffer.isView, passThrough],
];
