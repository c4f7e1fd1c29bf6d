import { types } from "node:util";
import { Active, isObject, plain } from "./active";

/** Calls `visit` on each value that `container` holds, and stores what it returns. It runs no user code. */
export function replaceContents(container: object, visit: (value: unknown) => unknown): void {
  if (ArrayBuffer.isView(container) || types.isProxy(container)) return;
  if (Array.isArray(container)) {
    for (let i = 0; i < container.length; i++) {
      const value: unknown = container[i];
      const next = visit(value);
      if (!Object.is(next, value)) overwrite(container, i, next);
    }
  } else if (container instanceof Map) {
    for (const [key, value] of container) {
      const next = visit(value);
      if (!Object.is(next, value)) container.set(key, next);
    }
  } else if (container instanceof Set) {
    for (const value of container) visit(value);
  } else {
    for (const key of Reflect.ownKeys(container)) {
      const value: unknown = Reflect.getOwnPropertyDescriptor(container, key)?.value;
      const next = visit(value);
      if (!Object.is(next, value)) overwrite(container, key, next);
    }
  }
}

/** Changes an own data property. Assignment is much the faster way, but fails on one that is read-only. */
function overwrite(container: object, key: PropertyKey, value: unknown): void {
  try {
    (container as Record<PropertyKey, unknown>)[key] = value;
  } catch {
    Reflect.defineProperty(container, key, { value });
  }
}

/** Notes keep temporaries alive, so they stop here. A leftover that is missed still converts to its number. */
const maxNotes = 1 << 21;

/**
 * Remembers where active numbers were stored, to turn them back into plain ones when the evaluation ends:
 * some of those places outlive it, and plain code will read them.
 */
export class Leftovers {
  /** Objects that were given an active number. */
  private readonly holders = new Set<object>();
  /** Objects that were themselves stored, and may hold active numbers at any depth. */
  private readonly stored = new Set<object>();
  private restorers: (() => void)[] = [];
  private latestHolder?: object;

  noteStore(holder: object | undefined, value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    if (!(value instanceof Active)) {
      if (this.stored.size < maxNotes) this.stored.add(value);
    } else if (holder && holder !== this.latestHolder && this.holders.size < maxNotes) {
      this.holders.add((this.latestHolder = holder));
    }
  }

  /** For a place that needs code of its own, such as a variable or a private field. */
  noteRestorer(restore: () => void): void {
    if (this.restorers.length < maxNotes) this.restorers.push(restore);
  }

  restore(): void {
    for (const restore of this.restorers) restore();

    const unwrapDeeply = (value: unknown): unknown => {
      if (isObject(value) && this.stored.size < 2 * maxNotes) this.stored.add(value);
      return plain(value);
    };
    // A Set's iterator also visits what is added on the way.
    for (const object of this.stored) replaceContents(object, unwrapDeeply);
    for (const holder of this.holders) if (!this.stored.has(holder)) replaceContents(holder, plain);
    this.holders.clear();
    this.stored.clear();
    this.restorers = [];
    this.latestHolder = undefined;
  }
}
