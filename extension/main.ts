import { join } from "node:path";
import * as vscode from "vscode";
import { rerunOnSave } from "./actions/rerun-on-save";
import { registerCommands } from "./commands";
import { reportingErrors } from "./errors";
import { Panel, viewType } from "./panel/panel";
import { answerPanel } from "./panel/requests";
import { Archive } from "./runs/archive";
import { Executor } from "./runs/executor";
import { GradientChecks } from "./runs/gradient-checks";
import { History } from "./runs/history";
import { Launcher } from "./runs/launcher";
import { showOutput } from "./runs/output";
import type { Services } from "./services";
import { SolverClient } from "./solver-client";
import { Starts } from "./starts";
import { ValueHints } from "./value-hints";

let shutDown: (() => Promise<unknown>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { extensionUri, workspaceState } = context;
  const storage = context.storageUri ?? context.globalStorageUri;
  const archive = new Archive(join(storage.fsPath, "runs"), workspaceState);
  const client = new SolverClient(context.asAbsolutePath(join("dist", "server.cjs")));
  const history = new History(archive);
  const panel = new Panel(extensionUri, history, workspaceState);
  const starts = new Starts(workspaceState);
  const launcher = new Launcher(new Executor(client, history), history, starts, panel);
  const gradientChecks = new GradientChecks(client, starts, panel);
  const valueHints = new ValueHints(client, history);
  const services: Services = { extensionUri, client, history, panel, launcher, gradientChecks, valueHints };

  context.subscriptions.push(
    ...registerCommands(services),
    vscode.window.registerWebviewPanelSerializer(viewType, panel),
    panel.onRequest((request) => reportingErrors(() => answerPanel(services, request))),
    showOutput(client, history),
    rerunOnSave(services),
    valueHints,
  );
  shutDown = () => Promise.all([client.stop(), archive.flush()]);
}

export async function deactivate(): Promise<void> {
  await shutDown?.();
}
