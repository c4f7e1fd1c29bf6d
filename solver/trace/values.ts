import type { Quoted } from "./fit";

/** The numbers that an expression had, over all the times that it was evaluated. */
export interface Spread {
  /** Of those that are not NaN. Both are NaN when all are. */
  low: number;
  high: number;
  notNumbers: number;
}

/** Where an inlay hint stands for it: after a variable's name, or after a statement that computes or sums it. */
export type HintRole = "variable" | "result" | "adds" | "subtracts";

/** What one expression came to in one evaluation. */
export interface ExpressionValue extends Quoted {
  count: number;
  value: Spread;
  last: number;
  /** For a test, how often it held. */
  timesTrue?: number;
  /** Whether it depends on the variables. */
  varies: boolean;
  /** ∂f/∂value, in f's own sign. A constant has one where it is an operand of arithmetic that varies. */
  slope?: Spread;
  hint?: HintRole;
}

export interface ValuesReport {
  expressions: ExpressionValue[];
  /** True when a value went where no derivative follows, so that the slopes leave something out. */
  hasEscapes: boolean;
}
