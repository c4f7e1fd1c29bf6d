import type { EvaluationCounts, IterationRecord, MethodDescription, Status } from "../core/terms/records";
import type { Finding } from "./finding";
import type { SearchRecord } from "./minima";
import type { Holding, LimitsRecord } from "./region";
import type { Argument, Shape } from "./shape";
import type { Uncertainty } from "./statistics";

export type {
  ConditionRecord,
  IterationRecord,
  MethodDescription,
  Status,
  TrialRecord,
} from "../core/terms/records";

export const traceFormatVersion = 2;

/** Iterations carry `x` and `direction` up to this many variables. */
export const maxTracedVariables = 32;

export const gradientSources = ["user", "automatic", "finite-difference"] as const;
export type GradientSource = (typeof gradientSources)[number];

/** The first line of a trace. */
export interface HeaderRecord {
  type: "header";
  format: "downhill-trace";
  version: number;
  file: string;
  function: string;
  /** ISO 8601. */
  startedAt: string;
  n: number;
  shape: Shape;
  /** The start as it was written. */
  start: string;
  /** Present when a maximum is sought. Values and slopes in the records have the user's own sign. */
  maximize?: true;
  /** Present when the lowest of many minima is sought. */
  global?: true;
  /** Where a nested function, or the defaults of any, came from: "first call, from fit.ts:7". */
  reached?: string;
  /** Present when there is any bound, fixed variable or constraint. */
  region?: LimitsRecord;
  method: MethodDescription;
  gradientSource: GradientSource;
  /** In plain words, such as "compiled adjoint code" or "rosenbrockGradient". */
  gradientDetail: string;
}

/** What `downhill minimize --json` prints. */
export interface RunResult extends Holding, SearchRecord, Uncertainty {
  status: Status;
  /** The verdict, in plain words. */
  message: string;
  f: number;
  x: number[];
  argument: Argument;
  /** ‖g‖∞ at `x`. */
  gradientNorm: number;
  iterations: number;
  evaluations: EvaluationCounts;
  /** Every call of the user's function: differences and checks too. Older saved runs lack it. */
  calls?: number;
  /** It differs from the header's when the run had to fall back. */
  gradientSource: GradientSource;
  gradientDetail: string;
  method: string;
  seconds: number;
  /** The root cause comes first. */
  diagnostics: Finding[];
}

/** The last line of a trace. */
export interface ResultRecord extends RunResult {
  type: "result";
}

export type TraceRecord = HeaderRecord | IterationRecord | ResultRecord;

/** A run as far as it has gone. */
export interface Trace {
  header: HeaderRecord;
  iterations: IterationRecord[];
  result?: ResultRecord;
}

/** One component of a gradient beside an independent reference. */
export interface GradientRow {
  index: number;
  name: string;
  value: number;
  reference: number;
  relativeError: number;
  wrong: boolean;
}

/** What `downhill gradient --json` prints. */
export interface GradientReport {
  f: number;
  gradient: number[];
  gradientSource: GradientSource;
  gradientDetail: string;
  /** Null when there is nothing independent to check against. */
  referenceSource: GradientSource | null;
  /** Every component for small n. For large n, the wrong ones and a sample. */
  rows: GradientRow[];
  diagnostics: Finding[];
}
