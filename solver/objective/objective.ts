import type { Function as FunctionNode } from "acorn";
import type { Box } from "../core/model/region/box";
import type { Fix, SourceSpan } from "../trace/finding";
import type { Shape } from "../trace/shape";
import type { LoadedModule, Program, Scope } from "./program";
import type { UserConstraint } from "./region/comparison";

/** One of the user's functions, loaded. */
export interface UserFunction {
  readonly name: string;
  /** The span of its name. */
  readonly span: SourceSpan;
  readonly module: LoadedModule;
  /** Its node in `module.ast`. Absent when it has no source, as a bound function has none. */
  readonly node?: FunctionNode;
  /** The function itself. It takes `receiver` as its `this`, and the objective's `supplied` arguments too. */
  readonly call: (...parameters: unknown[]) => unknown;
  readonly receiver?: unknown;
  /** The scope around a function that is not at the top level. */
  readonly scope?: Scope;
}

/** An argument that is no variable: data, a gradient to fill in, or the x of a model. */
export type Supplied = { kind: "data"; value: unknown } | { kind: "gradient" } | { kind: "x" };

/** What a model is fitted to. */
export interface Observations {
  readonly x: ArrayLike<unknown>;
  readonly y: Float64Array;
  readonly sigma?: Float64Array;
  /** What the user calls the columns, where that can be told. */
  readonly names?: { x?: string; y?: string };
}

/** How f comes from what the function returns. */
export type Measure =
  | { readonly kind: "value" }
  /** The first evaluation sets `count`. */
  | { readonly kind: "residuals"; count?: number }
  /** A curried model takes the variables, and returns the function of x. */
  | { readonly kind: "data"; readonly data: Observations; readonly isCurried: boolean };

/** What the user said of where the variables may go. */
export interface Region {
  /** The variables that were fixed by name. */
  readonly fixed: readonly number[];
  /** The bounds as they were stated, before any variable was fixed. Absent when there are none. */
  readonly bounds?: Box;
  /** The start before it was moved inside the bounds. */
  readonly writtenStart: Float64Array;
  readonly spans: Partial<Record<"lower" | "upper" | "fixed", SourceSpan>>;
  readonly constraints: readonly UserConstraint[];
}

/** The user's objective, ready to evaluate on flat vectors. */
export interface Objective extends UserFunction {
  readonly program: Program;
  /** True when the user seeks a maximum. `value` and every gradient are then those of −f. */
  readonly maximize: boolean;
  /** True when `value` is a negative log-likelihood. */
  readonly isLikelihood?: boolean;
  /** The variable whose profile interval is asked for. */
  readonly profiled?: number;
  readonly n: number;
  readonly shape: Shape;
  readonly start: Float64Array;
  /** The span of the `@start` tag, when the start came from it. */
  readonly startSpan?: SourceSpan;
  /** Both are present when there is any bound, fixed variable or constraint. The start is inside the box. */
  readonly box?: Box;
  readonly region?: Region;
  /** The label of flat variable `index`. */
  variableName(index: number): string;
  /** Where the signature declares flat variable `index`, or the parameter that holds it. */
  variableSpan(index: number): SourceSpan;
  /** By position. The variables fill the gaps, and what follows. */
  readonly supplied: readonly (Supplied | undefined)[];
  readonly measure: Measure;
  /** How a nested function was reached, or which call supplied defaults, in plain words. */
  readonly reached?: string;
  /** A fresh list of the arguments that are variables, in the user's shape. */
  argumentsAt(x: Float64Array): unknown[];
  /** f(x). The user's code gets a copy of x. Throws what it throws, or `BadReturnError`. */
  value(x: Float64Array): number;
  /** With `@residuals` or `@data`, the terms whose squares add up to f. Throws as `value` does. */
  residuals?(x: Float64Array): Float64Array;
  readonly userGradient?: UserGradient;
}

/** A function of its own, or the objective where that fills in a parameter. */
export interface UserGradient extends UserFunction {
  /** True when the objective fills it in. `evaluate` then returns f. */
  readonly isFilledIn?: boolean;
  /** Writes the flat gradient into `gradient`. Throws what the user's code throws, or `BadReturnError`. */
  evaluate(x: Float64Array, gradient: Float64Array): number | void;
}

/** The objective returned no number, or the gradient returned the wrong shape. The message says how. */
export class BadReturnError extends Error {
  constructor(
    message: string,
    readonly source: "objective" | "gradient",
    readonly returned: unknown,
    /** Where the tags have a bearing on what to do about it. */
    readonly remedy?: { advice: string; fixes?: Fix[] },
  ) {
    super(message);
  }
}
