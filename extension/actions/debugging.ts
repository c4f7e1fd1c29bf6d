import * as vscode from "vscode";
import { meet, rangeOf } from "../../solver/server/positions";
import type { Finding } from "../../solver/trace/finding";
import type { RunPoint } from "../../solver/trace/inspection";
import { currentEditor } from "../objectives";
import type { Services } from "../services";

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

/** Stops the JavaScript debugger in the user's own code, in an evaluation at exactly that point. */
export async function debugPoint(
  { client, extensionUri }: Services,
  id: string,
  point: RunPoint,
): Promise<void> {
  const { port } = await client.execute("downhill/debug", { id, point });
  const end = (): void => {
    listener.dispose();
    client.ask("downhill/endDebuggee", { port }).catch(() => undefined);
  };
  const listener = vscode.debug.onDidTerminateDebugSession(({ configuration, parentSession }) => {
    if (!parentSession && configuration.port === port) end();
  });
  let attached = false;
  try {
    const configuration = attachTo(port, extensionUri.fsPath);
    attached = await vscode.debug.startDebugging(undefined, configuration, { suppressSaveBeforeStart: true });
  } finally {
    if (!attached) end();
  }
  if (!attached)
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
  const checked = id === undefined ? undefined : gradientChecks.findingsOf(id)?.[index ?? 0];
  if (checked?.x) return debugPoint(services, id!, { x: checked.x });

  const run = history.require(id);
  const result = history.requireResult(run);
  const findings = result.diagnostics;
  const finding = index === undefined ? (findingAtCursor(findings) ?? findings.at(0)) : findings.at(index);
  return debugPoint(services, run.info.id, { x: finding?.x ?? result.x });
}
