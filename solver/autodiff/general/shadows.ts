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

/** How a typed array lies in its buffer. It is kept because the array's own accessors are slow. */
interface Placement {
  buffer: ArrayBufferLike;
  byteOffset: number;
  bytesPerElement: number;
  isFloat: boolean;
  shadow: Shadow | undefined;
}

/** Typed as one kind of typed array, though it may be any. */
export type TypedArray = Float64Array;

export const typedArrayPrototype = Object.getPrototypeOf(Float64Array.prototype) as TypedArray;
const nativeIterator = typedArrayPrototype[Symbol.iterator];
let shadows: WeakMap<object, Shadow> | undefined;
let placements: WeakMap<object, Placement> | undefined;

export const isTypedArray = (value: unknown): value is TypedArray =>
  ArrayBuffer.isView(value) && !(value instanceof DataView);

export const hasShadows = (): boolean => shadows !== undefined;

/** A quick test, which is false for most objects that have no shadow. */
export const mayBeShadowed = (value: unknown): boolean => shadows !== undefined && ArrayBuffer.isView(value);

/** Whether `value` is a buffer, or a view of one, that was given active numbers. */
export function isShadowed(value: unknown): boolean {
  if (!shadows) return false;
  return ArrayBuffer.isView(value)
    ? shadows.has(value.buffer)
    : types.isAnyArrayBuffer(value) && shadows.has(value);
}

export function dropShadows(): void {
  if (shadows) typedArrayPrototype[Symbol.iterator] = nativeIterator;
  shadows = placements = undefined;
}

function* iterateWithShadows(this: TypedArray): Generator<unknown> {
  for (let i = 0; i < this.length; i++) yield load(tapeState.current?.site ?? 0, this, i);
}

/** What to iterate in place of `value`. A typed array may get its first active number on the way. */
export function iterable(value: unknown): unknown {
  const isNative = isTypedArray(value) && value[Symbol.iterator] === nativeIterator;
  return isNative && tapeState.current ? iterateWithShadows.call(value) : value;
}

function addShadow({ buffer, bytesPerElement }: Placement): Shadow {
  if (!shadows) {
    shadows = new WeakMap();
    // Patterns in parameter lists iterate before any instrumented code has its turn.
    Reflect.set(typedArrayPrototype, Symbol.iterator, iterateWithShadows);
  }
  const shadow = { bytesPerElement, actives: new Array(Math.floor(buffer.byteLength / bytesPerElement)) };
  shadows.set(buffer, shadow);
  return shadow;
}

function place(array: TypedArray): Placement {
  const { buffer, byteOffset, BYTES_PER_ELEMENT: bytesPerElement } = array;
  const isFloat = [Float64Array, Float32Array].some((kind) => array instanceof kind);
  const placement = { buffer, byteOffset, bytesPerElement, isFloat, shadow: undefined };
  (placements ??= new WeakMap()).set(array, placement);
  return placement;
}

function placementOf(array: TypedArray): Placement {
  const placement = placements?.get(array) ?? place(array);
  placement.shadow ??= shadows?.get(placement.buffer);
  return placement;
}

function slotOf(shadow: Shadow, { byteOffset, bytesPerElement }: Placement, index: number): number {
  return Math.floor((byteOffset + index * bytesPerElement) / shadow.bytesPerElement);
}

export function load(site: SiteId, array: TypedArray, index: number): unknown {
  const value = array[index];
  if (!shadows || value === undefined) return value;
  const placement = placementOf(array);
  const { shadow } = placement;
  if (!shadow) return value;
  const first = slotOf(shadow, placement, index);
  if (shadow.bytesPerElement === placement.bytesPerElement && placement.isFloat) {
    const active = shadow.actives[first];
    // Native code may have written over it.
    return active && Object.is(active.primal, value) ? active : value;
  }
  const overlapped = shadow.actives.slice(first, Math.max(first + 1, slotOf(shadow, placement, index + 1)));
  if (overlapped.some(varies)) tapeState.current?.escape(site, "raw bytes");
  return value;
}

/** Stores a primitive or an active number. */
export function store(site: SiteId, array: TypedArray, index: number, value: unknown): void {
  array[index] = (value instanceof Active ? value.primal : value) as number;
  if (array[index] === undefined) return;
  const held = value instanceof Active ? asElement(site, array, value) : undefined;
  if (!held && !shadows) return;
  const placement = placementOf(array);
  const shadow = placement.shadow ?? (held && addShadow(placement));
  if (!shadow) return;
  const slot = slotOf(shadow, placement, index);
  if (shadow.bytesPerElement === placement.bytesPerElement) shadow.actives[slot] = held;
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
