import type { Function as FunctionNode } from "acorn";
import type { SourceSpan } from "../trace/finding";
import type { Shape } from "../trace/shape";
import type { LoadedModule, Program } from "./program";

/** One of the user's functions, loaded. */
export interface UserFunction {
  readonly name: string;
  /** The span of its name. */
  readonly span: SourceSpan;
  readonly module: LoadedModule;
  /** Its node in `module.ast`. Absent when it is computed, as in `const f = makeLoss(data)`. */
  readonly node?: FunctionNode;
  readonly call: (...parameters: unknown[]) => unknown;
}

/** The user's objective, ready to evaluate on flat vectors. */
export interface Objective extends UserFunction {
  readonly program: Program;
  /** True when the user seeks a maximum. `value` and every gradient are then those of −f. */
  readonly maximize: boolean;
  readonly n: number;
  readonly shape: Shape;
  readonly start: Float64Array;
  /** The span of the `@start` tag, when the start came from it. */
  readonly startSpan?: SourceSpan;
  /** The label of flat variable `index`. */
  variableName(index: number): string;
  /** Where the signature declares flat variable `index`, or the parameter that holds it. */
  variableSpan(index: number): SourceSpan;
  /** A fresh argument list for `call`, in the user's shape. */
  argumentsAt(x: Float64Array): unknown[];
  /** f(x). The user's code gets a copy of x. Throws what it throws, or `BadReturnError`. */
  value(x: Float64Array): number;
  readonly userGradient?: UserFunction & {
    /** Writes the flat gradient into `gradient`. Throws what the user's code throws, or `BadReturnError`. */
    evaluate(x: Float64Array, gradient: Float64Array): void;
  };
}

/** The objective returned no number, or the gradient returned the wrong shape. The message says how. */
export class BadReturnError extends Error {
  constructor(
    message: string,
    readonly source: "objective" | "gradient",
    readonly returned: unknown,
  ) {
    super(message);
  }
}
