import { resolve } from "node:path";
import type { Outcome, Refusal, Run, RunListener, RunRequest } from "../runner/requests";
import type { Supervisor } from "../runner/supervisor";
import { SearchProgress } from "../trace/minima";
import type { CommandLine } from "./command-line";
import { formatFinding, withDisplayPaths } from "./findings";
import type { Terminal } from "./terminal";

export const exitCode = { converged: 0, otherwise: 1, couldNotStart: 2 } as const;

/** Left to its default, each of these would lose the best point and leave a half-written trace behind. */
const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** What the commands that run user code share. */
export class Context {
  readonly request: RunRequest;
  private search = new SearchProgress();
  readonly listener: RunListener = {
    onOutput: (text) => this.terminal.userOutput(text),
    onHeader: ({ maximize }) => (this.search = new SearchProgress(maximize)),
    onIterations: (records) =>
      this.terminal.progress(records[records.length - 1], this.search.see(records).text),
  };

  constructor(
    readonly line: CommandLine,
    readonly supervisor: Supervisor,
    readonly terminal: Terminal,
  ) {
    this.request = {
      file: resolve(line.file),
      function: line.function,
      line: line.line,
      overrides: line.overrides,
    };
  }

  /** Waits for a run. Ctrl-C cancels it, which keeps its best point. */
  async outcomeOf<T>(run: Run<T>): Promise<Outcome<T>> {
    const cancel = (): void => run.cancel();
    for (const signal of stopSignals) process.on(signal, cancel);
    const outcome = await run.outcome;
    for (const signal of stopSignals) process.off(signal, cancel);
    run.dispose();
    return outcome;
  }

  refuse({ message, diagnostics, needsStart }: Refusal, { sources }: Run<unknown>): number {
    const flag = this.line.command === "gradient" ? "--at" : "--start";
    const isMarked = diagnostics.some(({ severity }) => severity === "error");
    const isMissingStart = needsStart && !isMarked && this.line.overrides.start === undefined;
    const full = isMissingStart ? `${message} Or pass ${flag} "${needsStart.suggestion}".` : message;
    const framed = diagnostics.map((finding) => formatFinding(finding, sources));
    this.terminal.refusal(
      full,
      withDisplayPaths(diagnostics),
      isMarked ? framed : [`downhill: ${full}`, ...framed],
    );
    return exitCode.couldNotStart;
  }
}
