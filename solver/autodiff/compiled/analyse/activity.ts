import type { Shape } from "../../../trace/shape";
import { Unsupported } from "../errors";
import type { Instruction, Op, Operand, Variable } from "../ir/ir";
import { ANY, Contents, describeInput, fieldOf, HeapObject, holding } from "./heap-object";
import type { Layout } from "./layout";

/** Paths into linked data never end. */
const MAX_DEPTH = 8;
const MAX_OBJECTS = 5000;

const NOTHING = new Contents();

/**
 * Finds the values that may depend on x and the objects that each value may point to, by Andersen's
 * inclusion analysis. It ignores the order of instructions, so it holds on every path and for every alias.
 */
export class Activity {
  readonly objects: HeapObject[] = [];
  private readonly contents = new Map<Instruction | Variable, Contents>();
  private readonly unknown = this.add(new HeapObject("unknown"));
  private readonly lastWrites = new Map<HeapObject, number>();
  private changed = false;

  constructor(
    private readonly layout: Layout,
    shape: Shape,
  ) {
    for (const instruction of layout.all) this.createObjects(instruction, shape);
    do {
      this.changed = false;
      for (const instruction of layout.all) this.propagate(instruction);
      for (const object of this.objects) this.spreadMarks(object);
    } while (this.changed);
    this.findLastWrites();
  }

  of(value: Operand | Variable): Contents {
    if ("op" in value && value.op === "constant") return NOTHING;
    const contents = this.contents.get(value) ?? new Contents();
    this.contents.set(value, contents);
    return contents;
  }

  isVaried(value: Operand | Variable): boolean {
    return this.of(value).varied;
  }

  isShadowed(value: Operand | Variable): boolean {
    return this.of(value).shadowed;
  }

  isActive(value: Operand | Variable): boolean {
    return this.isVaried(value) || this.isShadowed(value);
  }

  /** True for a shadowed value that may also be an object with no shadow, such as constant data. */
  mayLackShadow(value: Operand): boolean {
    return [...this.of(value).objects].some((object) => !object.active);
  }

  /** True when the store must be made in the shadow too: it writes an adjoint's place, or overwrites one. */
  isMirrored({ args: [object, key] }: Op<"store">): boolean {
    const fields = [...this.of(object).objects].flatMap((target) => target.fieldsRead(fieldOf(key)));
    return fields.some((field) => field.varied || field.shadowed);
  }

  /** True when nothing from `instruction` on can change the object. */
  isSettled(object: HeapObject, instruction: Instruction): boolean {
    return this.lastWrites.get(object)! < this.layout.positionOf(instruction);
  }

  private add(object: HeapObject): HeapObject {
    this.objects.push(object);
    return object;
  }

  private createObjects(site: Instruction, shape: Shape): void {
    if (site.op === "input") describeInput(shape.root, this.of(site), this.objects);
    else if (site.op === "call") this.of(site).objects.add(this.unknown);
    else if (site.op === "root")
      this.of(site).objects.add(this.add(new HeapObject("module", { site, depth: 0 })));
    else if (site.op === "literal" || site.op === "allocate") {
      const isList = site.op === "allocate" || !site.keys;
      this.of(site).objects.add(this.add(new HeapObject("local", { site, isList })));
    }
  }

  private flow(from: Contents, into: Contents): void {
    if (into.absorb(from)) this.changed = true;
  }

  private propagate(instruction: Instruction): void {
    const { args } = instruction;
    const result = this.of(instruction);
    switch (instruction.op) {
      case "compute": {
        // A shadowed operand counts too, so that the code checks that it is a number.
        const { partials } = instruction.operation;
        const varied = partials?.some((partial, index) => partial !== 0 && this.isActive(args[index]));
        if (varied && !result.varied) this.changed = result.varied = true;
        break;
      }
      case "get":
        return this.flow(this.of(instruction.variable), result);
      case "set":
        return this.flow(args[0] ? this.of(args[0]) : NOTHING, this.of(instruction.variable));
      case "view":
        return this.flow(this.of(args[0]), result);
      case "literal": {
        const [object] = result.objects;
        args.forEach((item, index) =>
          this.flow(this.of(item), object.field(fieldOf(instruction.keys?.[index] ?? ANY))),
        );
        break;
      }
      case "load":
        for (const object of [...this.of(args[0]).objects]) this.load(object, fieldOf(args[1]), result);
        break;
      case "store":
        for (const object of this.of(args[0]).objects) {
          object.stores.add(instruction);
          this.flow(this.of(args[2]), object.field(fieldOf(args[1])));
        }
        break;
      case "call":
        for (const argument of args) this.escape(this.of(argument));
    }
  }

  private load(object: HeapObject, name: string, result: Contents): void {
    for (const field of object.fieldsRead(name)) this.flow(field, result);
    if (object.origin === "module") this.flow(holding(this.childOf(object, name)), result);
    if (object === this.unknown || (object.escaped && !object.active))
      this.flow(holding(this.unknown), result);
  }

  private childOf(parent: HeapObject, name: string): HeapObject {
    const depth = parent.traits.depth! + 1;
    if (depth > MAX_DEPTH || this.objects.length > MAX_OBJECTS) {
      throw new Unsupported("it follows links through module-level data");
    }
    const child = parent.children.get(name) ?? this.add(new HeapObject("module", { depth }));
    parent.children.set(name, child);
    return child;
  }

  private escape({ objects }: Contents): void {
    for (const object of objects) if (!object.escaped) this.changed = object.escaped = true;
  }

  private spreadMarks(object: HeapObject): void {
    const fields = [...object.fields.values()];
    if (object.escaped) fields.forEach((field) => this.escape(field));
    const active =
      fields.some((field) => field.varied || field.shadowed) ||
      [...object.children.values()].some((child) => child.active);
    if (active && !object.active) this.changed = object.active = true;
  }

  /** Code that was not inlined may change, or give another name to, any object that is not active. */
  private findLastWrites(): void {
    const last = (instructions: Iterable<Instruction>): number =>
      Math.max(-1, ...[...instructions].map((instruction) => this.layout.positionOf(instruction)));
    const unseen = last([
      ...this.layout.all.filter(({ op }) => op === "call"),
      ...this.objects.flatMap((object) => (object.escaped ? [...object.stores] : [])),
    ]);
    for (const object of this.objects) {
      this.lastWrites.set(object, Math.max(last(object.stores), object.active ? -1 : unseen));
    }
  }
}
