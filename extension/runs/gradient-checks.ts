import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Launch, ObjectiveInfo } from "../../solver/server/protocol";
import type { GradientReport } from "../../solver/trace/records";
import type { Overrides, PanelRefusal } from "../../webview/messages";
import type { Panel } from "../panel/panel";
import type { SolverClient } from "../solver-client";
import type { Starts } from "../starts";
import { describeLaunch } from "./launch";
import { withProgress } from "./progress";
import { forPanel, refusalFor } from "./run";

interface Check {
  id: string;
  objective: ObjectiveInfo;
  cancellation: vscode.CancellationTokenSource;
  report?: GradientReport;
}

/** Runs "Check gradient". A new check takes the place of the one before. */
export class GradientChecks {
  latest?: Check;

  constructor(
    private readonly client: SolverClient,
    private readonly starts: Starts,
    private readonly panel: Panel,
  ) {}

  /** Resolves to undefined when the check did not start. */
  async check(objective: ObjectiveInfo, overrides: Overrides = {}): Promise<GradientReport | undefined> {
    let report: GradientReport | undefined;
    await this.starts.supply(objective, overrides, async (start) => {
      const check = this.begin(objective);
      const subject = { file: objective.file, function: objective.function };
      this.panel.showGradientCheck(subject);
      const work = this.execute(check, describeLaunch(check.id, objective, overrides, start));
      const refusal = await withProgress(
        `Checking the gradient of ${objective.function}`,
        check.cancellation,
        work,
      );
      report = check.report;
      if (check === this.latest) this.panel.showGradientCheck({ ...subject, report, refusal });
      return refusal;
    });
    return report;
  }

  cancel(): void {
    this.latest?.cancellation.cancel();
  }

  private async execute(check: Check, launch: Launch): Promise<PanelRefusal | undefined> {
    const { token } = check.cancellation;
    try {
      const { outcome } = await this.client.execute("downhill/checkGradient", launch, token);
      if (!outcome.started) return forPanel(outcome.refusal);
      check.report = outcome.result;
      return undefined;
    } catch (error) {
      return refusalFor(error, token);
    }
  }

  private begin(objective: ObjectiveInfo): Check {
    this.cancel();
    if (this.latest) this.client.release(this.latest.id);
    return (this.latest = {
      id: randomUUID(),
      objective,
      cancellation: new vscode.CancellationTokenSource(),
    });
  }
}
