import type { Finding } from "../trace/finding";
import type { InspectionAnswer, InspectionKind, InspectionQuery, RunPoint } from "../trace/inspection";
import type { HeaderRecord, IterationRecord, ResultRecord } from "../trace/records";

/** Values by option name: those of `runOptionSpecs` and of `problemTagSpecs`. Text is parsed. */
export type OptionValues = Record<string, string | number>;

export interface RunRequest {
  /** An absolute path. With an overlay, the file need not exist. */
  file: string;
  /** May be left out when the file has one objective. */
  function?: string;
  /** Chooses the function by a line of it instead. */
  line?: number;
  /** Unsaved text by absolute path. It stands in for the file on disk. */
  overlays?: Record<string, string>;
  /** The working directory of the user's code. */
  cwd?: string;
  /** Tags override these. */
  settings?: OptionValues;
  /** These override tags. */
  overrides?: OptionValues;
  /** Seeds `Math.random`. Runs that are compared share one, so that they draw the same data. */
  seed?: number;
}

export interface RunListener {
  onHeader?(header: HeaderRecord): void;
  /** A batch, about every 50 ms. */
  onIterations?(iterations: IterationRecord[]): void;
  /** What the user's code prints, cut short past a limit. */
  onOutput?(text: string, stream: "stdout" | "stderr"): void;
  /** The parked process has ended. */
  onUnparked?(): void;
}

/** Why a run could not start. */
export interface Refusal {
  message: string;
  /** Present when the cause has a place in the user's code. */
  diagnostics: Finding[];
  /** Present when the start is missing or unusable, with a value to suggest. */
  needsStart?: { function: string; suggestion: string };
  /** True when it was cancelled before it started. */
  cancelled?: boolean;
}

export type Outcome<T> = { started: true; result: T } | { started: false; refusal: Refusal };

/** A process that waits for a debugger on the loopback address, then calls the objective and its gradient once. */
export interface Debuggee {
  readonly port: number;
  readonly exited: Promise<void>;
  kill(): void;
}

export interface Run<T = ResultRecord> {
  /** Never rejects. After a crash, a timeout or a cancel it holds the best point so far. */
  readonly outcome: Promise<Outcome<T>>;
  /** The text of each of the user's files as this run loaded it, by path. */
  readonly sources: Readonly<Record<string, string>>;
  /** True while the finished run's process is parked, so that `inspect` need not run the file again. */
  readonly parked: boolean;
  cancel(): void;
  /** Loads the run's sources again when it is not parked. Rejects with a plain message. */
  inspect<K extends InspectionKind>(query: InspectionQuery<K>): Promise<InspectionAnswer<K>>;
  /** The debuggee runs the original code, with inline source maps, and pauses on entering the objective. */
  debug(point: RunPoint, listener?: Pick<RunListener, "onOutput">): Promise<Debuggee>;
  /** Ends the run's processes. */
  dispose(): void;
}
