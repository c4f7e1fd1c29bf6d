import type { ShapeNode } from "../../../trace/shape";
import type { Instruction, Operand } from "../ir/ir";

/** What a value, a variable or a field may hold. */
export class Contents {
  /** A number that depends on x. */
  varied = false;
  readonly objects = new Set<HeapObject>();

  /** Returns whether anything was new. */
  absorb(other: Contents): boolean {
    const before = this.objects.size + Number(this.varied);
    this.varied ||= other.varied;
    for (const object of other.objects) this.objects.add(object);
    return this.objects.size + Number(this.varied) > before;
  }

  /** An object with adjoints in it, which therefore has a shadow: a twin that holds them. */
  get shadowed(): boolean {
    return [...this.objects].some((object) => object.active);
  }
}

export function holding(object: HeapObject): Contents {
  const contents = new Contents();
  contents.objects.add(object);
  return contents;
}

/** The field that stands for all indices and computed keys. */
export const ANY = "*";

export function fieldOf(key: Operand | string): string {
  const name = typeof key === "string" ? key : key.op === "constant" ? String(key.value) : ANY;
  return String(Number(name)) === name ? ANY : name;
}

/**
 * All the objects from one place: an allocation, a part of the argument, a path into module-level data, or
 * whatever comes from code that was not inlined.
 */
export class HeapObject {
  readonly fields = new Map<string, Contents>();
  /** For module-level data: what each field that is read held when the evaluation began. */
  readonly children = new Map<string, HeapObject>();
  readonly stores = new Set<Instruction>();
  /** Something that depends on x can be reached from it. */
  active = false;
  /** Code that was not inlined can reach it. */
  escaped = false;

  constructor(
    readonly origin: "local" | "input" | "module" | "unknown",
    readonly traits: { isList?: boolean; site?: Instruction; depth?: number } = {},
  ) {}

  field(name: string): Contents {
    const contents = this.fields.get(name) ?? new Contents();
    this.fields.set(name, contents);
    return contents;
  }

  /** The fields that a load may find. A computed key is never "length": the code checks that. */
  fieldsRead(name: string): Contents[] {
    if (name === ANY) return [...this.fields.values()];
    return name === "length" ? [this.field(name)] : [this.field(name), this.field(ANY)];
  }
}

/** Adds the objects and numbers of an argument of this shape. The items of a list share one description. */
export function describeInput(node: ShapeNode, into: Contents, all: HeapObject[]): void {
  if (node.kind === "number") {
    into.varied = true;
    return;
  }
  const isList = node.kind !== "object";
  let object = [...into.objects].find(({ traits }) => traits.isList === isList);
  if (!object) {
    object = new HeapObject("input", { isList });
    into.objects.add(object);
    all.push(object);
  }
  if (node.kind === "vector") object.field(ANY).varied = true;
  else if (node.kind === "list") for (const item of node.items) describeInput(item, object.field(ANY), all);
  else for (const [key, field] of node.fields) describeInput(field, object.field(fieldOf(key)), all);
}
