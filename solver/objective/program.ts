import type { Function as FunctionNode, Node, Program as Syntax } from "acorn";
import type MagicString from "magic-string";
import type { SourceSpan } from "../trace/finding";
import type { SourceText } from "./source-text";

/** One source file as plain JavaScript: types are gone, and `import` and `export` still stand. */
export interface ParsedModule {
  readonly path: string;
  /** True for a file under node_modules. */
  readonly inPackage: boolean;
  /** The file as the user wrote it. */
  readonly source: SourceText;
  /** The JavaScript that `ast` describes. */
  readonly code: string;
  readonly ast: Syntax;
  /** Where a node of `ast` stands in the file as the user wrote it. */
  spanOf(node: Pick<Node, "start" | "end">): SourceSpan;
  /** The user's own text of that node. */
  textOf(node: Pick<Node, "start" | "end">): string;
}

/** A module that has run. */
export interface LoadedModule extends ParsedModule {
  /** Evaluates JavaScript in the module's top-level scope, where it sees every declaration and import. */
  evaluate(expression: string): unknown;
  /** The module behind each `import` or `require` specifier. Built-ins and JSON files have none. */
  readonly dependencies: ReadonlyMap<string, LoadedModule>;
}

/** Rewrites modules before they run. Each module's top-level code runs once, as rewritten. */
export interface Instrumenter {
  /** True when it can use the scope of a function that another one returns, as compiled gradients do. */
  readonly readsScopes?: boolean;
  /** Every module sees `runtime` as a variable of this name. */
  readonly runtimeName: string;
  readonly runtime: unknown;
  /**
   * Adds to `module.code` by insertion only, so that stack traces still map to the source. The loader edits
   * the same text afterwards: import and export statements, `import.meta`, `import()`, and it wraps
   * assignments to exported `let` and `var` bindings. A copy of user code that holds one of the last three
   * must spell it as `rewrites` says.
   */
  instrument(module: ParsedModule, edits: MagicString, rewrites: ModuleRewrites): void;
}

export interface ModuleRewrites {
  /** The variable that stands for `import.meta`. */
  readonly importMeta: string;
  /** The function that stands for `import`. */
  readonly dynamicImport: string;
  /** The exported bindings that can change. */
  readonly mutableExports: ReadonlySet<string>;
  /** The function to wrap round an assignment to one of them. It returns its argument. */
  readonly publish: string;
}

/** Evaluates JavaScript in some scope of the running program. */
export type Scope = (expression: string) => unknown;

/** The source of a live function. */
export interface FunctionSource {
  readonly module: LoadedModule;
  readonly node: FunctionNode;
}

/** The user's file and all that it imports. */
export interface Program {
  /** Undefined for a function that is native, bound or made from text. Packages are slow to search. */
  sourceOf?(live: unknown, searchesPackages?: boolean): FunctionSource | undefined;
  readonly entry: LoadedModule;
  readonly modules: readonly LoadedModule[];
  /** The frames of a stack trace that lie in these modules, innermost first. */
  framesOf(stack: string): SourceSpan[];
}
