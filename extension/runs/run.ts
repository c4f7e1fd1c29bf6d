import type * as vscode from "vscode";
import type { ObjectiveRef, Refusal } from "../../solver/server/protocol";
import { messageOf } from "../../solver/trace/format";
import { isProblemTag } from "../../solver/trace/problem-tags";
import type { IterationRecord, RunResult, Trace } from "../../solver/trace/records";
import type { Overrides, PanelRefusal, RunDigest, RunInfo } from "../../webview/messages";

/** The function that a run came from, with its tags at the time. */
interface Origin extends ObjectiveRef {
  tags: Record<string, string>;
}

/** One entry of the history. */
export interface Run {
  info: RunInfo;
  /** Absent for a run opened from a file, which must never lead to running code. */
  origin?: Origin;
  /** Absent until the header comes. After a window reload it is read from the archive when it is needed. */
  trace?: Trace;
  /** Its latest iteration, once it has outgrown the log. */
  unlogged?: Pick<IterationRecord, "k" | "f">;
  /** Present while it runs. The runs of a comparison share one. */
  cancellation?: vscode.CancellationTokenSource;
  /** The URIs of the files that it loaded. */
  sources?: string[];
}

export function digestOf(result: RunResult): RunDigest {
  const { status, message, f, gradientNorm, iterations, evaluations, calls, method, seconds } = result;
  return { status, message, f, gradientNorm, iterations, evaluations, calls, method, seconds };
}

/** What is known of a run whose file ends before its result. */
export function digestOfUnfinished({ header, iterations }: Trace): RunDigest {
  const last = iterations.at(-1);
  return {
    status: "cancelled",
    message: "The file ends before the run's result.",
    f: last?.f ?? NaN,
    gradientNorm: last?.gradientNorm ?? NaN,
    iterations: iterations.length,
    evaluations: last?.evaluations ?? { f: 0, g: 0 },
    method: header.method.method,
    seconds: NaN,
  };
}

export function forPanel({ needsStart, ...refusal }: Refusal): PanelRefusal {
  return { ...refusal, needsStart: needsStart && { suggestion: needsStart.suggestion } };
}

/** For a request that failed, or was cancelled before it was sent. */
export function refusalFor(error: unknown, token?: vscode.CancellationToken): PanelRefusal {
  const cancelled = token?.isCancellationRequested;
  return {
    message: cancelled ? "Cancelled before it started." : messageOf(error),
    diagnostics: [],
    cancelled,
  };
}

export function requireOrigin(run: Run): Origin {
  if (run.origin) return run.origin;
  throw new Error(`This run was opened from ${run.info.savedAs}. Open its function to work on the code.`);
}

/** The overrides for running it again. A tag that was edited since, as by a quick fix, is the later word. */
export function overridesForRerun(run: Run, tagsNow: Record<string, string>): Overrides {
  const { tags } = requireOrigin(run);
  const edited = Object.keys({ ...tags, ...tagsNow }).filter((name) => tags[name] !== tagsNow[name]);
  const methodEdited = edited.some((name) => !isProblemTag(name));
  const kept = Object.entries(run.info.overrides).filter(([name]) =>
    isProblemTag(name) ? !edited.includes(name) : !methodEdited,
  );
  return Object.fromEntries(kept);
}
