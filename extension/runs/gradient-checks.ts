import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Launch, ObjectiveInfo } from "../../solver/server/protocol";
import type { GradientReport } from "../../solver/trace/records";
import type { Overrides } from "../../webview/messages";
import type { Panel } from "../panel/panel";
import type { SolverClient } from "../solver-client";
import type { Attempt, Starts } from "../starts";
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
  check(objective: ObjectiveInfo, overrides: Overrides = {}): Promise<GradientReport | undefined> {
    const subject = { file: objective.file, function: objective.function };
    const title = `Checking the gradient of ${objective.function}`;
    return this.starts.supply(objective, overrides, async (start) => {
      const check = this.begin(objective);
      this.panel.showGradientCheck(subject);
      const work = this.execute(check, describeLaunch(check.id, objective, overrides, start));
      const { result, refusal } = await withProgress(title, check.cancellation, work);
      check.report = result;
      if (check === this.latest) this.panel.updateGradientCheck({ ...subject, report: result, refusal });
      return { result, refusal };
    });
  }

  cancel(): void {
    this.latest?.cancellation.cancel();
  }

  private async execute(
    { cancellation: { token } }: Check,
    launch: Launch,
  ): Promise<Attempt<GradientReport>> {
    try {
      const { outcome } = await this.client.execute("downhill/checkGradient", launch, token);
      return outcome.started ? { result: outcome.result } : { refusal: forPanel(outcome.refusal) };
    } catch (error) {
      return { refusal: refusalFor(error, token) };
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
