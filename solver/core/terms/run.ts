import type { IterationRecord } from "./records";

/** Why a run ended. More specific than its status. */
export type StopReason =
  | "tolerance"
  | "rounding"
  | "no-progress"
  | "line-search-failed"
  | "not-descent"
  | "not-finite-start"
  | "unbounded"
  | "max-evaluations"
  | "max-iterations"
  | "max-calls"
  | "threw"
  | "cancelled";

/** The arrays of the iteration just searched. They are the solver's own: read them, and copy to keep. */
export interface SearchLine {
  readonly x: Float64Array;
  readonly direction: Float64Array;
}

export interface SolveHooks {
  /** Called after each search, also a failed or interrupted one. The record is reused: copy it to keep it. */
  onIteration?(record: IterationRecord, line: SearchLine): void;
  /** Called after each of the method's own evaluations. */
  onEvaluation?(x: Float64Array, f: number, gradient?: Float64Array): void;
  /** Polled before each evaluation. True ends the run as cancelled. */
  shouldStop?(): boolean;
}
