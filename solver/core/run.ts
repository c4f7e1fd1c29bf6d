import type { IterationRecord, MethodDescription, Status } from "./records";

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
  /** Polled before each evaluation. True ends the run as cancelled. */
  shouldStop?(): boolean;
}

export interface SolveResult {
  status: Status;
  reason: StopReason;
  /** One plain sentence on why the run ended. */
  message: string;
  /** The best point seen, with its value and gradient. */
  x: Float64Array;
  f: number;
  gradient: Float64Array;
  gradientNorm: number;
  iterations: number;
  evaluations: { f: number; g: number };
  method: MethodDescription;
  /** The last search, in full, as evidence for a diagnosis. Absent when none began. */
  lastSearch?: { record: IterationRecord; x: Float64Array; direction: Float64Array };
  /** With reason "threw": what the problem threw, and at which point. */
  thrown?: { error: unknown; x: Float64Array };
}
