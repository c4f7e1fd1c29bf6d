import { types } from "node:util";
import type { HeapObject } from "../analyse/heap-object";
import { ANY } from "../analyse/heap-object";
import type { Root } from "../ir/ir";
import { bail, isList, typedShadow } from "./helpers";

type Holder = Record<string | number, unknown>;

/** A root, and what the objective does with the data behind it. */
export interface RootUse {
  readonly root: Root;
  readonly path: HeapObject;
}

const isHolder = (value: unknown): value is Holder => Object(value) === value;

/** Calls `visit` on each object in the fields that `path` reads, with that field's own path. */
function forEachChild(
  holder: Holder,
  path: HeapObject,
  follows: (child: HeapObject) => boolean,
  visit: (value: Holder, child: HeapObject, key: string | number) => void,
): void {
  if (ArrayBuffer.isView(holder)) return;
  for (const [name, child] of path.children) {
    if (!follows(child)) continue;
    for (const key of name !== ANY
      ? [name]
      : Array.isArray(holder)
        ? holder.keys()
        : Object.getOwnPropertyNames(holder)) {
      const value = holder[key];
      if (isHolder(value)) visit(value, child, key);
    }
  }
}

function leadsToWrite(path: HeapObject): boolean {
  return path.stores.size > 0 || [...path.children.values()].some(leadsToWrite);
}

/** The module-level objects that an objective writes: their shadows, and how to undo an evaluation. */
export class ModuleState {
  private readonly towardsWrites = new Set<HeapObject>();
  /** Such a path may be read back after the objective stored an object in it, so it can change at any time. */
  private readonly relinks: boolean;
  private undoSteps: (() => void)[] = [];
  private entered = new Map<Holder, { path: HeapObject; shadow: unknown }>();
  /** The roots and written objects for which `checkApart` last passed. */
  private checked: unknown[] | undefined;

  constructor(private readonly uses: readonly RootUse[]) {
    const paths = new Set(uses.map(({ path }) => path));
    for (const path of paths) path.children.forEach((child) => paths.add(child));
    for (const path of paths) if (leadsToWrite(path)) this.towardsWrites.add(path);
    const isUsedAsObject = (object: HeapObject): boolean =>
      object.origin !== "module" || object.children.size > 0;
    this.relinks = [...paths].some(({ fields }) =>
      [...fields.values()].some(({ objects }) => [...objects].some(isUsedAsObject)),
    );
  }

  /** Prepares an evaluation. Returns the shadow of each root. */
  enter(): unknown[] {
    this.entered = new Map();
    const values = this.uses.map(({ root }) => root.read());
    const shadows = this.uses.map(({ root, path }, index) => {
      const value = values[index];
      if (root.write) this.undoSteps.push(() => root.write!(value));
      return isHolder(value) && this.towardsWrites.has(path) ? this.enterObject(value, path) : -0;
    });
    const objects = [...values.filter(isHolder), ...this.entered.keys()];
    const isChecked =
      this.checked?.length === objects.length && this.checked.every((object, i) => object === objects[i]);
    if (this.relinks || !isChecked) this.checkApart(values);
    this.checked = objects;
    return shadows;
  }

  commit(): void {
    this.undoSteps = [];
  }

  undo(): void {
    while (this.undoSteps.length > 0) this.undoSteps.pop()!();
  }

  private enterObject(holder: Holder, path: HeapObject): unknown {
    const known = this.entered.get(holder);
    if (known) return known.path === path ? known.shadow : bail(ALIASED);
    const shadow = path.active ? emptyShadow(holder, path) : undefined;
    this.entered.set(holder, { path, shadow: shadow ?? -0 });
    if (path.stores.size > 0) this.undoSteps.push(snapshot(holder, path));
    forEachChild(
      holder,
      path,
      (child) => this.towardsWrites.has(child),
      (value, child, key) => {
        const inner = this.enterObject(value, child);
        if (shadow) shadow[key] = inner;
      },
    );
    return shadow ?? -0;
  }

  /** The analysis takes different paths for different objects. That matters only for those that are written. */
  private checkApart(values: unknown[]): void {
    const views = new Map<unknown, ArrayBufferView[]>();
    for (const holder of this.entered.keys()) {
      if (ArrayBuffer.isView(holder)) views.set(holder.buffer, [...(views.get(holder.buffer) ?? []), holder]);
    }
    const visit = (holder: Holder, path: HeapObject): void => {
      const written = this.entered.get(holder)?.path;
      if (written && written !== path && (written.stores.size > 0 || written.active || path.active))
        bail(ALIASED);
      if (ArrayBuffer.isView(holder) && views.get(holder.buffer)?.some((view) => overlap(view, holder)))
        bail(ALIASED);
      if (hasAccessor(holder, path)) bail("it writes module state, and reads data through a getter or proxy");
      forEachChild(holder, path, (child) => child.children.size + child.stores.size > 0, visit);
    };
    values.forEach((value, index) => isHolder(value) && visit(value, this.uses[index].path));
  }
}

const ALIASED = "it writes module-level data that it also reaches by another name";

function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return a !== b && a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;
}

function hasAccessor(holder: Holder, path: HeapObject): boolean {
  if (types.isProxy(holder)) return true;
  if (isList(holder)) return false;
  const names = [...path.children.keys(), ...path.fields.keys()];
  const takesAny = path.children.has(ANY) || [...path.stores].some(({ args }) => args[1].op !== "constant");
  for (let owner = holder; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    const properties = (takesAny ? Object.getOwnPropertyNames(owner) : names).map((name) =>
      Object.getOwnPropertyDescriptor(owner, name),
    );
    if (properties.some((property) => property && !("value" in property))) return true;
  }
  return false;
}

/** A slot that is read before it is written gathers an adjoint that nothing takes, so it may start empty. */
function emptyShadow(holder: Holder, path: HeapObject): Holder {
  if (ArrayBuffer.isView(holder)) return typedShadow(holder as unknown as Float64Array) as unknown as Holder;
  if (!Array.isArray(holder)) return {};
  return new Array(path.children.has(ANY) ? holder.length : 0).fill(-0) as unknown as Holder;
}

/** Returns a function that gives the object its present contents again. */
function snapshot(holder: Holder, path: HeapObject): () => void {
  if (ArrayBuffer.isView(holder)) {
    const array = holder as unknown as Float64Array;
    const copy = array.slice();
    return () => array.set(copy);
  }
  if (Array.isArray(holder)) {
    // A log of evaluations only grows, and copying it each time would take quadratic time.
    const onlyGrows = [...path.stores].every((store) => store.op === "store" && store.appends);
    const { length } = holder;
    const copy = onlyGrows ? [] : holder.slice();
    return () => {
      Reflect.set(holder, "length", onlyGrows ? length : 0);
      copy.forEach((value, index) => Reflect.set(holder, index, value));
      Reflect.set(holder, "length", length);
    };
  }
  const copy = { ...holder };
  return () => {
    for (const key of Object.keys(holder)) if (!Object.hasOwn(copy, key)) Reflect.deleteProperty(holder, key);
    for (const key of Object.keys(copy)) Reflect.set(holder, key, copy[key]);
  };
}
