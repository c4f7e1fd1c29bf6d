/**
 * The traffic between the panel and the extension. The extension owns the runs, and the panel can be rebuilt
 * from a "ready" message. Each message travels as one string made by `stringify` of solver/trace/json, since
 * postMessage alone turns NaN and Infinity into null.
 */
import type { GlossaryTerm } from "../solver/trace/explanations";
import type { Finding, Fix, SourceSpan } from "../solver/trace/finding";
import type { InspectionAnswer, InspectionQuery, RunPoint } from "../solver/trace/inspection";
import type { GradientReport, HeaderRecord, IterationRecord, RunResult } from "../solver/trace/records";

/** Values by option name, such as `method`, `direction`, `lineSearch`, `gtol` and `start`. */
export type Overrides = Record<string, string>;

/** The text of the tags that limit the variables. An empty one stands for no tag. */
export type LimitTags = Partial<Record<"start" | "lower" | "upper" | "fixed", string>>;

/** A result without the point, which may be large. */
export type RunDigest = Pick<
  RunResult,
  "status" | "message" | "f" | "gradientNorm" | "iterations" | "evaluations" | "calls" | "method" | "seconds"
>;

/** Why a run or a gradient check could not start. */
export interface PanelRefusal {
  message: string;
  diagnostics: Finding[];
  needsStart?: { suggestion: string };
  cancelled?: boolean;
}

/** One entry of the history. */
export interface RunInfo {
  /** Unique, also across window reloads. */
  id: string;
  file: string;
  function: string;
  /** ISO 8601. */
  startedAt: string;
  overrides: Overrides;
  /** Running until it has a digest or a refusal. A queued run of a comparison counts as running. */
  digest?: RunDigest;
  refusal?: PanelRefusal;
  /**
   * Whether f can be sampled and debugged: "parked" at no cost, "ended" by running the user's file again,
   * and "none" not at all (a saved run, or one restored after a window reload).
   */
  process: "parked" | "ended" | "none";
  /** The name of the file that a saved run was opened from. Such a run offers nothing that runs code. */
  savedAs?: string;
  /** Shown above the run, such as that its file was cut short. */
  warning?: string;
  /** Shared by the runs of one comparison. */
  comparison?: string;
}

/** The outcome of "Check gradient". It is running until it has a report or a refusal. */
export interface GradientCheck {
  file: string;
  function: string;
  report?: Omit<GradientReport, "gradient">;
  refusal?: PanelRefusal;
}

/** The next stretch of a run's trace. A batch with a header starts the trace afresh. */
export interface RecordBatch {
  runId: string;
  header?: HeaderRecord;
  /** At most `maxBatchIterations`. */
  iterations: IterationRecord[];
  result?: Omit<RunResult, "argument">;
}

export const maxBatchIterations = 2000;

export type View = "overview" | "fit" | "line-search" | "landscape" | "compare" | "gradient";

/** The point of a run that the panel is showing. */
export interface Focus {
  runId: string;
  /** Absent for the result. */
  point?: RunPoint;
  /** Its name after "at", such as "trial 2 of iteration 5". */
  place: string;
}

export type HostMessage =
  /** The whole history, oldest first. Sent after "ready" and on each change. */
  | { type: "runs"; runs: RunInfo[]; rerunOnSave: boolean }
  /** Brings a run forward, after "runs" has listed it. Without it the panel keeps its place, or takes the newest. */
  | { type: "show"; runId: string; view?: View }
  /** Sent only for runs that the panel follows. */
  | ({ type: "records" } & RecordBatch)
  /** `show` brings the table forward: it is set only when a check begins. */
  | { type: "gradient-check"; check: GradientCheck; show?: boolean }
  | { type: "inspected"; requestId: number; answer: InspectionAnswer }
  | { type: "inspection-failed"; requestId: number; message: string };

export type PanelMessage =
  /** The page has loaded, and follows no run. */
  | { type: "ready" }
  /** Asks for the run's records: all that exist, then the rest as they come. */
  | { type: "follow"; runId: string }
  /** Runs this run's function, as its source now stands, with exactly these overrides. Answer with "show". */
  | { type: "run"; runId: string; overrides: Overrides }
  /** One run per method, one after the other, all listed at once. Its "show" names no view. */
  | { type: "compare"; runId: string; methods: string[]; overrides: Overrides }
  /** Cancels the run, with the rest of its comparison. */
  | { type: "stop"; runId: string }
  | { type: "set-rerun-on-save"; enabled: boolean }
  | { type: "check-gradient"; runId: string }
  /** The panel sends this unasked only while the run's process is parked. */
  | { type: "inspect"; runId: string; requestId: number; query: InspectionQuery }
  | { type: "debug"; runId: string; point: RunPoint }
  /** What the values in the editor follow. It has no focus while the run is under way. */
  | { type: "select"; focus?: Focus }
  | { type: "reveal"; span: SourceSpan; keepsFocus?: boolean }
  | { type: "apply-fix"; file: string; function: string; fix: Fix }
  | { type: "open-docs"; code: Finding["code"] }
  | { type: "define"; term: GlossaryTerm }
  /** These act on the result or the trace that the extension holds. */
  | { type: "write-start" | "copy-result" | "save-run" | "export-csv"; runId: string }
  | { type: "write-limits"; runId: string; tags: LimitTags }
  /** From the empty panel. */
  | { type: "minimize-at-cursor" | "open-run" };
