import * as vscode from "vscode";
import { meet, rangeOf } from "../../solver/server/positions";
import type { Finding } from "../../solver/trace/finding";
import type { RunPoint } from "../../solver/trace/inspection";
import { reportingErrors } from "../errors";
import { currentEditor } from "../objectives";
import { requireOrigin } from "../runs/run";
import type { Services } from "../services";
import { showCode } from "./editing";

function attachTo(port: number, extensionPath: string): vscode.DebugConfiguration {
  return {
    type: "node",
    request: "attach",
    name: "Downhill: one evaluation",
    address: "127.0.0.1",
    port,
    continueOnAttach: true,
    autoAttachChildProcesses: false,
    // The maps are inline, and the user's files may lie outside the workspace.
    outFiles: [],
    resolveSourceMapLocations: null,
    skipFiles: ["<node_internals>/**", `${extensionPath.replaceAll("\\", "/")}/dist/**`],
  };
}

/** Calls back when the session on that port ends, and says whether the user pressed Restart. */
function onSessionEnd(port: number, ended: (restart: boolean) => void): vscode.Disposable {
  const isOurs = (session: vscode.DebugSession): boolean =>
    !session.parentSession && session.configuration.port === port;
  let restart = false;
  // The debugger would attach again to a process that has finished its one evaluation.
  const stopOnRestart = (session: vscode.DebugSession): vscode.DebugAdapterTracker => ({
    onWillReceiveMessage({ command }: { command?: string }) {
      const root = session.parentSession ?? session;
      if (command !== "restart" || !isOurs(root)) return;
      restart = true;
      void vscode.debug.stopDebugging(root);
    },
  });
  return vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory("*", { createDebugAdapterTracker: stopOnRestart }),
    vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && ended(restart)),
  );
}

/** VS Code shows Variables and Call Stack by itself only for a breakpoint, and ours is a `debugger` statement. */
async function showDebugView(): Promise<void> {
  if (vscode.workspace.getConfiguration("debug").get("openDebug") === "neverOpen") return;
  await vscode.commands.executeCommand("workbench.view.debug");
}

/** Stops the JavaScript debugger in the user's own code, in an evaluation at exactly that point. */
export async function debugPoint(services: Services, id: string, point: RunPoint): Promise<void> {
  const { client, history, extensionUri } = services;
  // The debugger opens files in the active group, which must not be the panel's.
  const origin = history.find(id)?.origin;
  if (origin && !vscode.window.activeTextEditor) await showCode(vscode.Uri.parse(origin.uri));
  const { port } = await client.execute("downhill/debug", { id, point });
  const end = (restart: boolean): void => {
    listener.dispose();
    client.ask("downhill/endDebuggee", { port }).catch(() => undefined);
    if (restart) void reportingErrors(() => debugPoint(services, id, point));
  };
  const listener = onSessionEnd(port, end);
  const configuration = attachTo(port, extensionUri.fsPath);
  await showDebugView();
  const starting = vscode.debug.startDebugging(undefined, configuration, { suppressSaveBeforeStart: true });
  if (await starting.then(undefined, () => false)) return;
  end(false);
  throw new Error('The debugger did not attach. Is the built-in "JavaScript Debugger" enabled?');
}

function findingAtCursor(findings: Finding[]): Finding | undefined {
  const editor = currentEditor();
  return findings.find(
    (finding) =>
      editor?.document.uri.toString() === vscode.Uri.file(finding.file).toString() &&
      meet(rangeOf(finding), editor.selection),
  );
}

/** Debugs the point of that finding, else of the one at the cursor, else of the first, else the result. */
export async function debugEvaluation(services: Services, id?: string, index?: number): Promise<void> {
  const { history, gradientChecks } = services;
  const check = gradientChecks.latest;
  const x = check?.report?.diagnostics[index ?? 0]?.x;
  if (x && check.id === id) return debugPoint(services, id, { x });

  const run = history.require(id);
  requireOrigin(run);
  const result = history.requireResult(run);
  const findings = result.diagnostics;
  const finding = index === undefined ? (findingAtCursor(findings) ?? findings.at(0)) : findings.at(index);
  return debugPoint(services, run.info.id, { x: finding?.x ?? result.x });
}
