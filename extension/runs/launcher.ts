import { randomInt, randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { ObjectiveInfo } from "../../solver/server/protocol";
import { formatCount, formatNumber } from "../../solver/trace/format";
import { SearchProgress } from "../../solver/trace/minima";
import { isSwitchOn } from "../../solver/trace/problem-tags";
import type { RunResult } from "../../solver/trace/records";
import type { Overrides, View } from "../../webview/messages";
import type { Panel } from "../panel/panel";
import type { Starts } from "../starts";
import type { Executor } from "./executor";
import type { History } from "./history";
import { describeLaunch } from "./launch";
import { withProgress } from "./progress";
import type { Run } from "./run";

function newRun(objective: ObjectiveInfo, overrides: Overrides, cancellation: Run["cancellation"]): Run {
  const { uri, file, function: name, tags } = objective;
  const startedAt = new Date().toISOString();
  return {
    info: { id: randomUUID(), file, function: name, startedAt, overrides, process: "ended" },
    origin: { uri, function: name, tags },
    cancellation,
  };
}

function describeProgress({ trace, unlogged }: Run): string {
  const last = unlogged ?? trace?.iterations.at(-1);
  if (!last) return trace ? "first iteration" : "loading the file";
  const ofSearch = trace && new SearchProgress(trace.header.maximize).see(trace.iterations).text;
  return ofSearch ?? `f = ${formatNumber(last.f)} after ${formatCount(last.k + 1, "iteration")}`;
}

/** Starts runs and comparisons, and brings them up in the panel. */
export class Launcher {
  constructor(
    private readonly executor: Executor,
    private readonly history: History,
    private readonly starts: Starts,
    private readonly panel: Panel,
  ) {}

  /** Resolves when the run is over: to its result, or to undefined when it did not start. */
  minimize(objective: ObjectiveInfo, overrides: Overrides = {}): Promise<RunResult | undefined> {
    return this.starts.supply(objective, overrides, async (start) => {
      const cancellation = new vscode.CancellationTokenSource();
      const run = newRun(objective, overrides, cancellation);
      this.history.add(run);
      const work = this.executor.execute(run, describeLaunch(run.info.id, objective, overrides, start));
      this.panel.show(run);
      const verb = isSwitchOn(overrides.maximize ?? objective.tags.maximize) ? "Maximizing" : "Minimizing";
      await withProgress(`${verb} ${objective.function}`, cancellation, work, () => describeProgress(run));
      return { result: run.trace?.result, refusal: run.info.refusal };
    });
  }

  /**
   * One run per method, in turn so that their times compare. They leave the editor's marks alone.
   * Without `view` the panel stays on its tab, which the user may have changed since asking.
   */
  async compare(
    objective: ObjectiveInfo,
    methods: string[],
    overrides: Overrides = {},
    view?: View,
  ): Promise<void> {
    await this.starts.supply(objective, overrides, async (start) => {
      const cancellation = new vscode.CancellationTokenSource();
      const comparison = randomUUID();
      const runs = methods.map((method) => newRun(objective, { ...overrides, method }, cancellation));
      for (const run of runs) run.info.comparison = comparison;
      this.history.add(...runs);
      this.panel.show(runs[0], view);
      const describe = (): string => runs.find((run) => run.cancellation)?.info.overrides.method ?? "";
      const work = this.inTurn(objective, runs, start);
      await withProgress(`Comparing methods on ${objective.function}`, cancellation, work, describe);
      return { refusal: runs[0].info.refusal };
    });
  }

  private async inTurn(objective: ObjectiveInfo, runs: Run[], start?: string): Promise<void> {
    // A file that draws its data at random must give every method the same.
    const seed = randomInt(2 ** 32);
    for (const run of runs) {
      const launch = describeLaunch(run.info.id, objective, run.info.overrides, start);
      await this.executor.execute(run, { ...launch, seed, unmarked: true });
      // No other method would like this start any better.
      if (run.info.refusal?.needsStart) runs.at(-1)?.cancellation?.cancel();
    }
  }
}
