/** What generated code calls. */
import { isCloseCall } from "../../close-call";
import { binaryPartials, chain, extremumPartial, hypotPartial, unaryPartials } from "../../derivatives";
import { CompiledBailout } from "../errors";

export const typedArrays = new Set<unknown>([
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
]);

export function bail(reason: string): never {
  throw new CompiledBailout(reason);
}

/** Subclasses do not count, since they may override methods. */
function isTypedArray(value: unknown): boolean {
  return typedArrays.has(value?.constructor);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return value?.constructor === Array || isTypedArray(value);
}

function toNumber(value: unknown): number {
  const isPlain = value === null || ["undefined", "boolean", "string"].includes(typeof value);
  return isPlain ? Number(value) : bail("it does arithmetic on an object");
}

/** An index as `slice` and `fill` take it. */
function relativeIndex(value: unknown, length: number, missing: number): number {
  if (value === undefined) return missing;
  const index = Math.trunc(typeof value === "number" ? value : toNumber(value)) || 0;
  return index < 0 ? Math.max(0, length + index) : Math.min(length, index);
}

/** The analysis assumes that a computed key of an object with adjoints names an element or a plain field. */
function checkKey(object: unknown, key: unknown): void {
  const isField = typeof key === "string" && key !== "length" && !(key in Object.prototype);
  if (!isField || isList(object)) bail("it uses an unusual key");
}

export function typedShadow(array: ArrayLike<number>): Float64Array {
  const holdsFractions = array instanceof Float64Array || array instanceof Float32Array;
  return holdsFractions
    ? new Float64Array(array.length)
    : bail("a value that depends on x goes into an integer array");
}

export const helpers = {
  bail,
  binaryPartials,
  chain,
  checkKey,
  extremumPartial,
  hypotPartial,
  isCloseCall,
  isList,
  isTypedArray,
  relativeIndex,
  toNumber,
  typedShadow,
  unaryPartials,
};
