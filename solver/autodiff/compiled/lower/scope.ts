import type { Function as FunctionNode } from "acorn";
import type { LoadedModule } from "../../../objective/program";
import type { Builder } from "../ir/builder";
import type { Operand, Variable } from "../ir/ir";
import type { Target } from "./control";
import type { ModuleValues } from "./module-values";

/** A function whose source is known, so that calls of it can be inlined. */
export interface Closure {
  readonly op: "closure";
  readonly node: FunctionNode;
  readonly scope: Scope;
  /** The running program's own function. Local closures have none. */
  readonly live?: unknown;
}

/** A function that the compiler lowers itself. */
export interface Builtin {
  readonly op: "builtin";
  call?(context: Context, args: Arguments, receiver?: Operand): Meaning;
  construct?(context: Context, args: Arguments): Meaning;
  readonly live?: unknown;
}

/** What an expression stands for. Functions exist only while compiling. */
export type Meaning = Operand | Closure | Builtin;

export interface Arguments {
  readonly values: readonly Meaning[];
  /** An array of all arguments from the first spread on. */
  readonly rest?: Operand;
}

export interface Binding {
  /** True when the source assigns to it after its declaration. */
  readonly reassigned: boolean;
  /** Both are absent until the declaration is reached. */
  meaning?: Meaning;
  variable?: Variable;
}

export class Scope {
  readonly bindings = new Map<string, Binding>();

  /** `module` holds the names that no scope binds. The prelude has none. */
  constructor(
    readonly module: LoadedModule | undefined,
    private readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.module, this);
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  define(name: string, meaning: Meaning): void {
    this.bindings.set(name, { reassigned: false, meaning });
  }
}

/** One inlined call. */
export interface Frame {
  readonly node: FunctionNode;
  readonly caller?: Frame;
  readonly exit: Target;
  /** The result, if the only `return` is the last statement, and otherwise the variable that takes it. */
  result?: Meaning;
  resultVariable?: Variable;
}

/** The statements that `break` and `continue` can leave, innermost first. */
export interface Enclosing {
  readonly labels: readonly string[];
  /** Absent for a labelled block, which a plain `break` does not leave. */
  readonly kind?: "loop" | "switch";
  readonly exit: Target;
  readonly next?: Target;
  readonly outer?: Enclosing;
}

export interface Context {
  readonly builder: Builder;
  readonly modules: ModuleValues;
  readonly scope: Scope;
  readonly frame?: Frame;
  readonly enclosing?: Enclosing;
}

export function isFunction(meaning: Meaning): meaning is Closure | Builtin {
  return meaning.op === "closure" || meaning.op === "builtin";
}

export function asOperand({ builder }: Context, meaning: Meaning): Operand {
  if (isFunction(meaning)) throw builder.unsupported("a function as data");
  return meaning;
}
