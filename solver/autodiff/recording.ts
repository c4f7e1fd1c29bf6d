import type { Node } from "acorn";
import type { ParsedModule } from "../objective/program";
import type { Tape } from "../core/model/tape/tape";
import type { ValueLog } from "./general/value-log";

/** The longest evaluation that is recorded whole, unless more is asked for by number: about 150 MB of detail. */
export const mostRecordedOperations = 2_000_000;

/** An expression or statement of the user's code. One object stands for each, so identity compares them. */
export interface Site {
  readonly module: ParsedModule;
  readonly node: Node;
}

export interface Operand {
  /** Usually a number, but constant data may be anything, such as the `undefined` past an array's end. */
  value: unknown;
  /** The operation that made it, or -1 when it does not depend on x. */
  id: number;
  /** ∂result/∂operand, as the gradient uses it: 0 for an operand that does not depend on x. */
  partial: number;
}

/** One operation on a value that depends on x. Ids 0 to n − 1 are the variables themselves. */
export interface Operation {
  id: number;
  /** "input", an operator such as "+", "**" or "neg", or a function such as "Math.round". */
  name: string;
  /** Absent for an input. */
  site?: Site;
  value: number;
  operands: Operand[];
  /** ∂f/∂value. */
  adjoint: number;
}

/** A comparison, truth test or `switch` on a value that depends on x. */
export interface Branch {
  site: Site;
  operator: string;
  left: Omit<Operand, "partial">;
  right: Omit<Operand, "partial">;
  outcome: boolean;
  /** The number of operations recorded before it. */
  after: number;
}

/** The choices between formulas that one site made. Other choices give another digest. */
export interface Choices {
  site: Site;
  kind: "corner" | "stairs" | "branch";
  count: number;
  digest: number;
  /** The calls that first led here, innermost first. */
  callers: Site[];
}

/** The moment at which something happened. */
export interface Moment {
  site: Site;
  /** The counters and `for…of` variables of the enclosing loops, and callback indices, outermost first. */
  loopVariables: [name: string, value: unknown][];
  /** The calls that led here, innermost first. */
  callers: Site[];
}

/** A value that depends on x went where no derivative follows. */
export interface Escape {
  site: Site;
  /** To follow "the value went into": "a string", "a bit operation", "JSON.stringify". */
  into: string;
  /** The calls that first led here, innermost first. */
  callers: Site[];
}

/** All that one evaluation did. */
export interface Recording {
  /** What the objective returned, with plain numbers in it, or what it threw. */
  readonly returned: unknown;
  readonly thrown?: { error: unknown };
  /** The objective's `return` that was taken. Absent when it ran off its end. */
  readonly returnSite?: Site;
  /** The operation whose value was returned, or -1 when the result does not depend on x. */
  readonly resultId: number;
  readonly isSparse: boolean;
  readonly tape: Tape;
  operation(id: number): Operation;
  readonly branches: readonly Branch[];
  /** Only in a sparse recording. */
  readonly choices: readonly Choices[];
  readonly escapes: readonly Escape[];
  /** Assignments to the argument's arrays and objects, and calls such as `sort` that change them. */
  readonly inputWrites: readonly Site[];
  /** Writes to variables and objects that were there before the evaluation and outlive it. */
  readonly stateWrites: readonly Site[];
  /** Calls of `Math.random`, `Date.now`, `performance.now`, crypto and the like. */
  readonly impureCalls: readonly Site[];
  /** Arithmetic on constants alone that made NaN or Infinity from other values: the first few. */
  readonly constantFaults: readonly (Moment & { name: string; operands: unknown[]; value: number })[];
  /** The moment of the operation or branch that `record` was asked to watch. */
  readonly watched?: Moment;
  /** With `logsValues`. */
  readonly values?: ValueLog;
}

export interface RecordOptions {
  /** The id of the operation whose moment to keep. */
  watch?: number;
  /** Or the index of the branch. */
  watchBranch?: number;
  maxOperations?: number;
  /** Records the hand-written gradient in place of the objective, with this flat component as the result. */
  gradientComponent?: number;
  /** For a long evaluation: only operations that give birth to NaN or Infinity, and no branches or gradient. */
  sparse?: boolean;
  /** Also takes down the value of every expression outside packages, constant or not. */
  logsValues?: boolean;
}

/** The general tier's view of an objective, for diagnosis. */
export interface Recorder {
  /** Undefined when the evaluation cannot be recorded, as when the tape passes its limit. */
  record(x: Float64Array, options?: RecordOptions): Recording | undefined;
}
