import type { EvaluationCounts } from "../core/terms/records";
import type { Finding, SourceSpan } from "../trace/finding";
import type { Stop } from "../trace/fit";
import type { InspectionAnswer, InspectionQuery } from "../trace/inspection";
import type { GradientReport, HeaderRecord, Status } from "../trace/records";
import type { SearchRecord } from "../trace/minima";
import type { Holding } from "../trace/region";
import type { Uncertainty } from "../trace/statistics";
import type { PackedIterations } from "./packing";
import type { Outcome, RunRequest } from "./requests";

// The supervisor forks a runner. Its main thread, the guard, starts the worker thread that runs user code.

export interface Job {
  /** "load" only prepares for questions about an earlier run. */
  task: "minimize" | "gradient" | "load";
  request: RunRequest;
  /** Seeds `Math.random`, so that loading the file again makes the same data. */
  seed: number;
}

/** An inspection, with what the supervisor knows of the run that it asks about. */
export interface Question {
  query: InspectionQuery;
  /** The last iteration that the query needs. Without its vectors, the run is replayed up to it. */
  iteration?: { k: number; f: number; x?: number[]; direction?: number[] };
  /** The result's point, for a query that names no iteration. */
  x?: Float64Array;
}

/** From the supervisor to the guard, which passes jobs and questions on to the worker. */
export type Command =
  { type: "job"; job: Job } | { type: "question"; question: Question } | { type: "cancel" };

/** The best point so far, and the work done to reach it. */
export interface Checkpoint {
  x: Float64Array;
  f: number;
  gradientNorm: number;
  iterations: number;
  evaluations: EvaluationCounts;
  calls: number;
  seconds: number;
}

/** How a run ended. The supervisor makes the result from it, since a typed array is far cheaper to send. */
export interface Conclusion extends Pick<HeaderRecord, "gradientSource" | "gradientDetail"> {
  point: Checkpoint;
  status: Status;
  message: string;
  findings: Finding[];
  holding?: Holding;
  uncertainty?: Uncertainty;
  search?: SearchRecord;
}

/** Why a runner ended before its work did. Without a finding, it was cancelled. */
export interface Halt {
  status: "failed" | "limit" | "cancelled";
  finding?: Finding;
}

/** What reaches the supervisor. */
export type Report =
  /** The guard has a job or a question, and no user code has run for it yet. */
  | { type: "accepted" }
  | { type: "source"; path: string; text: string }
  /** User code is about to run. `span` is the objective's. */
  | { type: "loading"; span: SourceSpan; timeout?: number; maxMemory?: number }
  /** It holds whatever comes of the run. */
  | { type: "warning"; finding: Finding }
  /** The file has run, and `@via` begins. `finding` is what to say should it hang. */
  | { type: "via"; finding: Finding }
  /** The file has run. Building the gradient calls the objective, which may end the run before its header. */
  | { type: "loaded"; draft: HeaderRecord; start: Float64Array }
  | { type: "header"; header: HeaderRecord }
  | { type: "iterations"; packed: PackedIterations }
  | { type: "output"; text: string; stream: "stdout" | "stderr" }
  | { type: "child"; pid: number; running: boolean }
  | { type: "checkpoint"; checkpoint: Checkpoint }
  /** How the run is about to end, in case the process dies while the guard looks for the line. */
  | { type: "halting"; halt: Halt }
  | { type: "halt"; halt: Halt }
  | { type: "done"; outcome: Outcome<Conclusion | GradientReport | null>; canPark: boolean }
  | { type: "answer"; answer?: InspectionAnswer; error?: string };

/** From the worker to the guard. */
export type WorkerReport = Report | { type: "best-point"; buffer: SharedArrayBuffer };

export interface DebugJob {
  request: RunRequest;
  seed: number;
  x: number[];
  /** Without it, the debugger stops on entering the objective. */
  stop?: Stop;
}

export type DebugReport = { port: number } | { error: string };
