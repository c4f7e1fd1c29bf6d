import { basename } from "node:path";
import type { Ending, Launch, RunEvent } from "../../solver/server/protocol";
import { formatCount } from "../../solver/trace/format";
import type { ResultRecord } from "../../solver/trace/records";
import type { RunInfo } from "../../webview/messages";
import type { SolverClient } from "../solver-client";
import type { History } from "./history";
import { digestOf, forPanel, refusalFor, type Run } from "./run";

/** Has the language server carry out runs, and writes what comes back into the history. */
export class Executor {
  constructor(
    private readonly client: SolverClient,
    private readonly history: History,
  ) {
    client.onRunEvent((event) => this.record(event));
    client.onDidLoseServer(() => {
      for (const run of history.all)
        if (run.info.process !== "none") history.update(run, { process: "none" });
    });
    history.onDidDrop((run) => client.release(run.info.id));
  }

  /** Never rejects: whatever goes wrong becomes the run's refusal. */
  async execute(run: Run, launch: Launch): Promise<void> {
    const token = run.cancellation?.token;
    const info = await this.client.execute("downhill/minimize", launch, token).then(
      (ending) => this.conclude(run, ending),
      (error): Partial<RunInfo> => ({ refusal: refusalFor(error, token), process: "none" }),
    );
    this.history.close(run, info);
  }

  private conclude(run: Run, { outcome, sources, outdated, parked }: Ending<ResultRecord>): Partial<RunInfo> {
    run.sources = sources;
    const file = basename(run.info.file);
    const warning = outdated
      ? `${file} or one of its imports changed during this run, so nothing is marked in the editor.`
      : run.info.warning;
    if (!outcome.started) return { refusal: forPanel(outcome.refusal), process: "none", warning };
    if (run.trace) run.trace.result = outcome.result;
    return { digest: digestOf(outcome.result), process: parked ? "parked" : "ended", warning };
  }

  private record(event: RunEvent): void {
    const run = this.history.find(event.id);
    if (!run) return;
    switch (event.type) {
      case "header":
        run.trace = { header: event.header, iterations: [] };
        return this.history.grew(run);
      case "iterations":
        for (const iteration of event.iterations) run.trace?.iterations.push(iteration);
        return this.history.grew(run);
      case "unlogged":
        if (!run.unlogged) {
          const logged = formatCount(run.trace?.iterations.length ?? 0, "iteration");
          this.history.update(run, { warning: `The log holds only the first ${logged} of this long run.` });
        }
        run.unlogged = event.latest;
        return;
      case "parked":
        if (run.info.digest) this.history.update(run, { process: event.parked ? "parked" : "ended" });
    }
  }
}
