/**
 * What the extension and the language server say beyond LSP. Parameters and results travel as one string made
 * by `stringify` of trace/json, since JSON-RPC alone turns NaN and Infinity into null.
 */
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { OptionValues, Outcome } from "../runner/requests";
import type { Fix } from "../trace/finding";
import type { InspectionAnswer, InspectionQuery, RunPoint } from "../trace/inspection";
import type { GradientReport, HeaderRecord, IterationRecord, ResultRecord } from "../trace/records";

export type { OptionValues, Outcome, Refusal } from "../runner/requests";

/** The file extension under which an untitled editor of each supported language runs. */
export const extensionByLanguage: Readonly<Record<string, string>> = {
  typescript: ".ts",
  typescriptreact: ".tsx",
  javascript: ".js",
  javascriptreact: ".jsx",
};

export interface ObjectiveRef {
  uri: string;
  function: string;
}

/** How much a function looks written to be minimized, most first. */
export const appeals = ["tagged", "likely", "numeric", "none"] as const;
export type Appeal = (typeof appeals)[number];

/** A function that could be minimized, as read from the text alone. */
export interface ObjectiveInfo extends ObjectiveRef {
  /** The path under which it runs. */
  file: string;
  /** The whole declaration, with its comment. */
  range: Range;
  nameRange: Range;
  tags: Record<string, string>;
  suggestedStart: string;
  appeal: Appeal;
  /** True when a run may do without a `@start`, or has something better to say than to ask for one. */
  mayFindStart: boolean;
  /** Tags for the parameters that look like data, where no call supplies them. */
  offers: Fix[];
}

export interface Launch extends ObjectiveRef {
  /** Chosen by the extension. The server keeps the run under it until it is released. */
  id: string;
  /** The working directory of the user's code, by default the file's folder. */
  cwd?: string;
  /** The URIs of the documents whose text in the editor stands in for the file on disk. */
  overlays: string[];
  /** Entries that name no option are ignored. */
  settings: OptionValues;
  overrides: OptionValues;
  /** Seeds `Math.random`. */
  seed?: number;
  /** True to leave the diagnostics and the CodeLens as they are. */
  unmarked?: boolean;
}

export interface Ending<T> {
  outcome: Outcome<T>;
  /** The URIs of the files that were loaded. */
  sources: string[];
  /** True when one of them changed meanwhile, so that no finding was marked. */
  outdated: boolean;
  parked: boolean;
}

/** The point whose values the inlay hints are to show. */
export interface ShownValues {
  id: string;
  /** Absent for the result. */
  point?: RunPoint;
  /** Its name after "at", such as "the result". */
  place: string;
  /** Whether the user's file may be run again, if the run's process has ended. */
  mayLoad?: boolean;
}

/** From the extension. These run none of the user's code. */
export interface ReadingRequests {
  "downhill/objectives": { params: { uri: string }; result: ObjectiveInfo[] };
  /** The name of the function that a cursor there means. */
  "downhill/objectiveAt": { params: { uri: string; position: Position }; result: string | null };
  "downhill/editTags": { params: ObjectiveRef & Pick<Fix, "tags">; result: TextEdit[] };
  /** The URI under which the editor knows a path. */
  "downhill/locate": { params: { file: string }; result: string };
  "downhill/methods": { params: null; result: { name: string; summary: string; usual: boolean }[] };
  /** Ends a run's processes and takes back its diagnostics. */
  "downhill/release": { params: { id: string }; result: void };
  "downhill/endDebuggee": { params: { port: number }; result: void };
}

/** From the extension, in a trusted workspace only. Nothing else starts a runner. */
export interface RunningRequests {
  "downhill/warmUp": { params: null; result: void };
  /** Cancelling the request stops the run, which still answers with its best point. */
  "downhill/minimize": { params: Launch; result: Ending<ResultRecord> };
  "downhill/checkGradient": { params: Launch; result: Ending<GradientReport> };
  "downhill/inspect": { params: { id: string; query: InspectionQuery }; result: InspectionAnswer };
  /** Records that point for the inlay hints. Null hides them. */
  "downhill/showValues": { params: ShownValues | null; result: void };
  /** Starts a process that waits for a debugger on that loopback port. */
  "downhill/debug": { params: { id: string; point: RunPoint }; result: { port: number } };
}

export type Requests = ReadingRequests & RunningRequests;
export type Params<M extends keyof Requests> = Requests[M]["params"];
export type Result<M extends keyof Requests> = Requests[M]["result"];

/** From the server, about the run `id`. */
export type RunEvent = { id: string } & (
  | { type: "header"; header: HeaderRecord }
  | { type: "iterations"; iterations: IterationRecord[] }
  /** In place of the iterations past `maxLogged`: the latest of them. */
  | { type: "unlogged"; latest: Pick<IterationRecord, "k" | "f"> }
  | { type: "output"; text: string }
  | { type: "parked"; parked: boolean }
);

/**
 * A run's log ends at either of these, which lie above the solver's default limits. The extension host holds
 * the log, and other extensions would go down with it if it ran out of memory.
 */
export const maxLogged = { iterations: 150_000, evaluations: 300_000 };

export const runEventMethod = "downhill/runEvent";
/** From the server: an edit has taken the inlay hints away. */
export const valuesOutdatedMethod = "downhill/valuesOutdated";

/** The extension's commands that a CodeLens, a quick fix or a diagnostic invokes. */
export const linkedCommands = {
  minimize: "downhill.minimize",
  cancel: "downhill.cancel",
  showRun: "downhill.showRun",
  writeStart: "downhill.writeStart",
  setTags: "downhill.setTags",
  debugEvaluation: "downhill.debugEvaluation",
  explainDiagnostic: "downhill.explainDiagnostic",
} as const;
