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
  | "infeasible"
  | "max-evaluations"
  | "max-iterations"
  | "max-calls"
  | "threw"
  | "cancelled";

/** The arrays of the iteration just searched. They are the solver's own: read them, and copy to keep. */
export interface SearchLine {
  readonly x: Float64Array;
  readonly direction: Float64Array;
  /** The point of each trial, for a step that follows no line. */
  readonly points?: readonly Float64Array[];
  /** The bounds in force. */
  readonly box?: {
    nearest(x: Float64Array): Float64Array;
    firstBound(x: Float64Array, d: Float64Array): { alpha: number; variable: number };
  };
  /** The point of a step, where constraints bend the line. */
  pointAt?(alpha: number): Float64Array;
  /** What the search minimized, where that is f plus a penalty. */
  readonly merit?: { valueAndGradient(x: Float64Array, gradient: Float64Array): number };
}

export interface SolveHooks {
  /** Called after each search, also a failed or interrupted one. The record is reused: copy it to keep it. */
  onIteration?(record: IterationRecord, line: SearchLine): void;
  /** Called after each of the method's own evaluations. */
  onEvaluation?(x: Float64Array, f: number, gradient?: Float64Array, isInfeasible?: boolean): void;
  /** Polled before each evaluation. True ends the run as cancelled. */
  shouldStop?(): boolean;
}

/** The point that a search tries, or would try, for the step α. Where the trials lie on no line, that of `trial`. */
export function pointOnLine(
  { box, direction, pointAt, points, x }: SearchLine,
  alpha: number,
  trial?: number,
): Float64Array {
  if (trial !== undefined && points?.[trial]) return points[trial];
  if (pointAt) return pointAt(alpha);
  const point = x.map((value, i) => value + alpha * direction[i]);
  return box?.nearest(point) ?? point;
}
