import * as vscode from "vscode";
import type { ResultRecord, Trace } from "../../solver/trace/records";
import type { RunInfo } from "../../webview/messages";
import type { Archive } from "./archive";
import { surplusRuns } from "./limits";
import type { Run } from "./run";

/** The window's runs, oldest first. */
export class History {
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly growth = new vscode.EventEmitter<Run>();
  private readonly drops = new vscode.EventEmitter<Run>();
  /** A run came or went, or its `info` changed. */
  readonly onDidChange = this.changes.event;
  /** A run's trace has more records. */
  readonly onDidGrow = this.growth.event;
  readonly onDidDrop = this.drops.event;

  private runs: Run[];

  constructor(private readonly archive: Archive) {
    this.runs = archive.restore();
  }

  get all(): readonly Run[] {
    return this.runs;
  }

  find(id: string): Run | undefined {
    return this.runs.find((run) => run.info.id === id);
  }

  /** The run with this id, or else the latest. For a comparison that is its first, which the panel shows. */
  require(id?: string): Run {
    const latest = this.runs.at(-1);
    const comparison = latest?.info.comparison;
    const shown = comparison ? this.runs.find(({ info }) => info.comparison === comparison) : latest;
    const run = id ? this.find(id) : shown;
    if (run) return run;
    throw new Error(
      id ? "That run has left the history." : "There is no run yet. Minimize a function first.",
    );
  }

  add(...runs: Run[]): void {
    this.runs.push(...runs);
    this.changes.fire();
  }

  update(run: Run, info: Partial<RunInfo>): void {
    run.info = { ...run.info, ...info };
    this.changes.fire();
  }

  grew(run: Run): void {
    this.growth.fire(run);
  }

  /** Records that the run is over: it is archived, and the oldest runs make room. */
  close(run: Run, info: Partial<RunInfo>): void {
    run.cancellation = undefined;
    run.info = { ...run.info, ...info };
    const dropped = surplusRuns(this.runs, run);
    this.runs = this.runs.filter((other) => !dropped.includes(other));
    this.changes.fire();
    this.grew(run);
    for (const old of dropped) this.drops.fire(old);
    this.archive.update(this.runs, run, dropped);
  }

  /** Undefined for a run that has not started, or never did. */
  traceOf(run: Run): Trace | undefined {
    if (!run.trace && run.info.digest) run.trace = this.archive.read(run);
    return run.trace;
  }

  requireTrace(run: Run): Trace {
    const trace = this.traceOf(run);
    if (!trace) throw new Error("This run did not start, so it has no records.");
    return trace;
  }

  requireResult(run: Run): ResultRecord {
    const { result } = this.requireTrace(run);
    if (!result) throw new Error(`This run has no result${run.cancellation ? " yet" : ""}.`);
    return result;
  }
}
