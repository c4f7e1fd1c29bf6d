import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { ObjectiveInfo } from "../../solver/server/protocol";
import type { Finding } from "../../solver/trace/finding";
import type { GradientReport } from "../../solver/trace/records";
import type { GradientCheck, Overrides } from "../../webview/messages";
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
  private latest?: Check;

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
      const { token } = check.cancellation;
      const work = this.client
        .execute("downhill/checkGradient", describeLaunch(check.id, objective, overrides, start), token)
        .then(
          ({ outcome }): Partial<GradientCheck> =>
            outcome.started
              ? { report: (report = check.report = outcome.result) }
              : { refusal: forPanel(outcome.refusal) },
          (error): Partial<GradientCheck> => ({ refusal: refusalFor(error, token) }),
        );
      const ending = await withProgress(
        `Checking the gradient of ${objective.function}`,
        check.cancellation,
        work,
      );
      if (check === this.latest) this.panel.showGradientCheck({ ...subject, ...ending });
      return ending.refusal;
    });
    return report;
  }

  cancel(): void {
    this.latest?.cancellation.cancel();
  }

  /** The function of the latest check, if it is this one. */
  objectiveAt({ file, function: name }: Pick<ObjectiveInfo, "file" | "function">): ObjectiveInfo | undefined {
    const objective = this.latest?.objective;
    return objective?.file === file && objective.function === name ? objective : undefined;
  }

  findingsOf(id: string): Finding[] | undefined {
    return this.latest?.id === id ? this.latest.report?.diagnostics : undefined;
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
