import { types } from "node:util";
import type { SiteId } from "../sites";
import { Active, varies } from "./active";
import { tapeState } from "./evaluation";

/**
 * A typed array can hold only plain numbers. The active numbers that they stand for are kept beside its
 * buffer, so that every view of the buffer sees them.
 */
interface Shadow {
  bytesPerElement: number;
  actives: (Active | undefined)[];
}

/** Typed as one kind of typed array, though it may be any. */
export type TypedArray = Float64Array;

export const typedArrayPrototype = Object.getPrototypeOf(Float64Array.prototype) as TypedArray;
const nativeIterator = typedArrayPrototype[Symbol.iterator];
let shadows: WeakMap<object, Shadow> | undefined;

export const isTypedArray = (value: unknown): value is TypedArray =>
  ArrayBuffer.isView(value) && !(value instanceof DataView);

export const hasShadows = (): boolean => shadows !== undefined;

/** Whether `value` is a buffer, or a view of one, that was given active numbers. */
export function isShadowed(value: unknown): boolean {
  if (!shadows) return false;
  return ArrayBuffer.isView(value)
    ? shadows.has(value.buffer)
    : types.isAnyArrayBuffer(value) && shadows.has(value);
}

export function dropShadows(): void {
  if (shadows) typedArrayPrototype[Symbol.iterator] = nativeIterator;
  shadows = undefined;
}

function* iterateWithShadows(this: TypedArray): Generator<unknown> {
  for (let i = 0; i < this.length; i++) yield load(tapeState.current?.site ?? 0, this, i);
}

function addShadow(array: TypedArray): Shadow {
  if (!shadows) {
    shadows = new WeakMap();
    // Patterns in parameter lists iterate before any instrumented code has its turn.
    Reflect.set(typedArrayPrototype, Symbol.iterator, iterateWithShadows);
  }
  const shadow = { bytesPerElement: array.BYTES_PER_ELEMENT, actives: [] };
  shadow.actives.length = Math.floor(array.buffer.byteLength / array.BYTES_PER_ELEMENT);
  shadows.set(array.buffer, shadow);
  return shadow;
}

const isFloatArray = (array: object): boolean =>
  array instanceof Float64Array || array instanceof Float32Array;

function slotOf(shadow: Shadow, array: TypedArray, index: number): number {
  return Math.floor((array.byteOffset + index * array.BYTES_PER_ELEMENT) / shadow.bytesPerElement);
}

export function load(site: SiteId, array: TypedArray, index: number): unknown {
  const value = array[index];
  const shadow = shadows?.get(array.buffer);
  if (!shadow || value === undefined) return value;
  const first = slotOf(shadow, array, index);
  const active = shadow.actives[first];
  if (shadow.bytesPerElement === array.BYTES_PER_ELEMENT && isFloatArray(array)) {
    // Native code may have written over it.
    return active && Object.is(active.primal, value) ? active : value;
  }
  const overlapped = shadow.actives.slice(first, Math.max(first + 1, slotOf(shadow, array, index + 1)));
  if (overlapped.some(varies)) tapeState.current?.escape(site, "raw bytes");
  return value;
}

/** Stores a primitive or an active number. */
export function store(site: SiteId, array: TypedArray, index: number, value: unknown): void {
  array[index] = (value instanceof Active ? value.primal : value) as number;
  if (array[index] === undefined) return;
  const held = value instanceof Active ? asElement(site, array, value) : undefined;
  const shadow = shadows?.get(array.buffer) ?? (held && addShadow(array));
  if (!shadow) return;
  const slot = slotOf(shadow, array, index);
  if (shadow.bytesPerElement === array.BYTES_PER_ELEMENT) shadow.actives[slot] = held;
  else if (varies(held) || varies(shadow.actives[slot])) tapeState.current?.escape(site, "raw bytes");
}

/** What an active number becomes as an element of `array`. */
function asElement(site: SiteId, array: object, value: Active): Active | undefined {
  if (array instanceof Float64Array) return value;
  if (array instanceof Float32Array) {
    const rounded = value.evaluation.tape.unary(site, "Math.fround", Math.fround(value.primal), value, 1);
    return rounded instanceof Active ? rounded : undefined;
  }
  if (varies(value)) value.evaluation.escape(site, "an integer array");
  return undefined;
}
