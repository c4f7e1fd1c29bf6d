import type { Function as FunctionNode } from "acorn";
import type { LoadedModule, Program, Scope as LiveScope } from "../../../objective/program";
import type { Builder } from "../ir/builder";
import type { Block, Operand, Primitive, Root, Variable } from "../ir/ir";
import { constant, flatten } from "../ir/ir";
import { builtinFor } from "./builtins";
import { standsAlone, type Captured } from "./captured-scope";
import { liveFunctionsOf, topLevelOf } from "./module-functions";
import type { Binding, Builtin, Closure, Meaning } from "./scope";
import { Scope } from "./scope";
import { namesOf } from "./syntax";

/** A module-level value that the compiled code takes for granted. Each evaluation checks it. */
export interface Assumption {
  read(): unknown;
  readonly value: unknown;
}

const isObject = (value: unknown): value is object => Object(value) === value;
const isPrimitive = (value: unknown): value is Primitive =>
  !isObject(value) && typeof value !== "bigint" && typeof value !== "symbol";

/** Gives meaning to the names that no function binds, from their values in the running program. */
export class ModuleValues {
  /** Reads the roots. It runs before all other code. */
  readonly prologue: Block = [];
  readonly assumptions: Assumption[] = [];
  private readonly bindings = new Map<LoadedModule | undefined, Map<string, Binding>>();
  private readonly fixedRoots = new Map<unknown, Operand>();
  private readonly variableRoots = new Map<Variable, Root>();
  /** How to read, at any time, the operands that are reached from a fixed root by constant keys. */
  private readonly readers = new Map<Operand, () => unknown>();
  private readonly functions = new Map<LoadedModule, Map<unknown, FunctionNode>>();

  constructor(
    private readonly program: Program,
    private readonly builder: Builder,
  ) {}

  /** `expression` is a name, or a member of a namespace import. */
  find(module: LoadedModule | undefined, expression: string): Binding {
    const known = this.bindings.get(module) ?? new Map<string, Binding>();
    this.bindings.set(module, known);
    const binding = known.get(expression) ?? this.resolve(module, expression);
    known.set(expression, binding);
    return binding;
  }

  /** The meaning of an argument that is data. */
  given(value: unknown): Meaning {
    return isPrimitive(value)
      ? constant(value)
      : (this.functionFor(value, this.program.modules) ?? this.fixed(value));
  }

  /** A variable around a nested function is constant data, unless the source assigns to it. */
  captured({ name, evaluate, isAssigned, scopeOf }: Captured): Binding {
    if (!evaluate) throw this.builder.unsupported(`the hidden variable ${name}`);
    const read = this.readerIn(evaluate, name);
    const value = read();
    if (isAssigned && typeof value !== "function") {
      const write = evaluate(`(...$values) => { ${name} = $values[0]; }`) as Root["write"];
      return this.variable({ fixed: false, read, write });
    }
    if (isAssigned) this.assumptions.push({ read, value });
    const node = isAssigned ? undefined : this.program.sourceOf?.(value)?.node;
    const scope = node && scopeOf(node);
    return {
      reassigned: false,
      meaning: node && scope ? { op: "closure", node, scope, live: value } : this.given(value),
    };
  }

  isReadOnly(variable: Variable): boolean {
    return this.variableRoots.has(variable) && !this.variableRoots.get(variable)!.write;
  }

  /** One operand for each object, under whatever names it goes. */
  fixed(value: unknown): Operand {
    const operand = this.fixedRoots.get(value) ?? this.read({ fixed: true, read: () => value });
    this.fixedRoots.set(value, operand);
    this.readers.set(operand, () => value);
    return operand;
  }

  /** The operand's value at this moment, if it is module-level data. */
  peek(operand: Operand): unknown {
    return this.readers.get(operand)?.();
  }

  /** `object[key]`, if that is a function whose source is known or a value that cannot change. */
  knownMember(object: Operand, key: string): Meaning | undefined {
    const read = this.readers.get(object);
    const property = propertyOf(read?.(), key);
    if (!read || !property) return undefined;
    const { value, writable, configurable } = property;
    if (object.op === "root" && !writable && !configurable && isPrimitive(value)) return constant(value);
    const known = this.functionFor(value, this.program.modules);
    if (known && read() !== Math) this.assumptions.push({ read: () => Object(read())[key], value });
    return known;
  }

  /** Notes that `loaded` is `object[key]`, so that its own members can be looked up. */
  follow(loaded: Operand, object: Operand, key: string): void {
    const read = this.readers.get(object);
    if (read && propertyOf(read(), key)) this.readers.set(loaded, () => Object(read())[key]);
  }

  /** Writes back the module-level variables that `body` sets. */
  publish(body: Block): void {
    const written = new Set(flatten(body).map((step) => (step.op === "set" ? step.variable : undefined)));
    for (const [variable, root] of this.variableRoots) {
      if (written.has(variable)) this.builder.emit({ op: "publish", root }, this.builder.get(variable));
    }
  }

  private resolve(module: LoadedModule | undefined, expression: string): Binding {
    const read = this.readerOf(module, expression);
    const value = read();
    const declared = module && topLevelOf(module).declared.get(expression);

    const assigned =
      declared !== "const" && module !== undefined && namesOf(module.ast).assigned.has(expression);
    const isLiteral = ["undefined", "NaN", "Infinity"].includes(expression) && !declared;
    if (isPrimitive(value) && (declared === "const" || isLiteral)) {
      return { reassigned: false, meaning: constant(value) };
    }
    if (typeof value === "function" || (isObject(value) && !assigned && declared !== "variable")) {
      const isStandard = !declared && (value === Math || builtinFor(value) !== undefined);
      if (declared !== "const" && !isStandard) this.assumptions.push({ read, value });
      const searched = module ? [module, ...this.program.modules] : [];
      return { reassigned: false, meaning: this.functionFor(value, searched) ?? this.fixed(value) };
    }
    // An importer would not see a write to an exported variable, which it reads through a root of its own.
    const writable = assigned && declared === "variable" && !topLevelOf(module).exported.has(expression);
    const write = writable ? module.evaluate(`(...$values) => { ${expression} = $values[0]; }`) : undefined;
    return this.variable({ fixed: false, read, write: write as Root["write"] });
  }

  private variable(root: Root): Binding {
    const operand = this.read(root);
    const variable = this.builder.within(this.prologue, () => this.builder.declare(operand));
    this.variableRoots.set(variable, root);
    return { reassigned: true, variable };
  }

  private readerOf(module: LoadedModule | undefined, expression: string): () => unknown {
    if (!module) return () => Reflect.get(globalThis, expression);
    return this.readerIn((code) => module.evaluate(code), expression);
  }

  private readerIn(evaluate: LiveScope, expression: string): () => unknown {
    try {
      const read = evaluate(`() => ${expression}`) as () => unknown;
      read();
      return read;
    } catch {
      throw this.builder.unsupported(`the undefined name ${expression}`);
    }
  }

  private read(root: Root): Operand {
    return this.builder.within(this.prologue, () => this.builder.emit({ op: "root", root }));
  }

  /** Functions are found by identity, so imports, re-exports, `require` and aliases all work alike. */
  private functionFor(value: unknown, modules: readonly LoadedModule[]): Closure | Builtin | undefined {
    if (typeof value !== "function") return undefined;
    const builtin = builtinFor(value);
    if (builtin || Function.prototype.toString.call(value).endsWith("[native code] }")) return builtin;
    for (const module of modules) {
      if (!this.functions.has(module)) this.functions.set(module, liveFunctionsOf(module));
      const node = this.functions.get(module)!.get(value);
      if (node) return closure(module, node, value);
    }
    // A callback that was written at the top level has no name to be found by.
    const source = modules.length > 0 ? this.program.sourceOf?.(value) : undefined;
    return source && standsAlone(source) ? closure(source.module, source.node, value) : undefined;
  }
}

export function closure(module: LoadedModule, node: FunctionNode, live?: unknown): Closure {
  return { op: "closure", node, scope: new Scope(module), live };
}

/** The data property that `object[key]` finds. A getter is not run while compiling. */
function propertyOf(object: unknown, key: string): PropertyDescriptor | undefined {
  if (!isObject(object)) return undefined;
  const own = Object.getOwnPropertyDescriptor(object, key);
  if (!own) return propertyOf(Object.getPrototypeOf(object), key);
  return "value" in own ? own : undefined;
}
