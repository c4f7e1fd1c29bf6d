import { randomUUID } from "node:crypto";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import * as vscode from "vscode";
import { iterationsCsv } from "../../solver/trace/csv";
import { readTraceFile, writeTraceFile } from "../../solver/trace/file";
import { messageOf } from "../../solver/trace/format";
import type { OpenedTrace } from "../../solver/trace/read";
import { digestOf, digestOfUnfinished, type Run } from "../runs/run";
import type { Services } from "../services";

const runFilter = { "Downhill run": ["jsonl"] };

async function save(
  run: Run,
  ending: string,
  filters: Record<string, string[]>,
  write: (uri: vscode.Uri) => Thenable<void>,
): Promise<void> {
  const isFile = run.origin?.uri.startsWith("file:");
  const folder = isFile
    ? dirname(run.info.file)
    : (vscode.workspace.workspaceFolders?.[0].uri.fsPath ?? homedir());
  // A saved run may name its function anything.
  const name = run.info.function.replace(/[^\p{L}\d_$-]/gu, "_");
  const uri = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(join(folder, name + ending)),
    filters,
  });
  if (!uri) return;
  await write(uri).then(undefined, (error: unknown) => {
    throw new Error(`${basename(uri.path)} could not be saved: ${messageOf(error)}`);
  });
  vscode.window.setStatusBarMessage(`Saved ${basename(uri.path)}`, 5000);
}

function requirePath(uri: vscode.Uri): string {
  if (uri.scheme === "file") return uri.fsPath;
  throw new Error("it is not on the machine where Downhill runs.");
}

export async function saveRun({ history }: Services, run: Run): Promise<void> {
  const trace = history.requireTrace(run);
  await save(run, ".downhill.jsonl", runFilter, async (uri) => writeTraceFile(requirePath(uri), trace));
}

export async function exportCsv({ history }: Services, run: Run): Promise<void> {
  const trace = history.requireTrace(run);
  await save(run, ".csv", { CSV: ["csv"] }, (uri) =>
    vscode.workspace.fs.writeFile(uri, Buffer.from(iterationsCsv(trace))),
  );
}

function read(uri: vscode.Uri): OpenedTrace {
  try {
    return readTraceFile(requirePath(uri));
  } catch (error) {
    throw new Error(`${basename(uri.path)} cannot be opened: ${messageOf(error)}`, { cause: error });
  }
}

/** Shows a saved run. It has no origin, so nothing in it can lead to running code. */
export async function openRun({ history, panel }: Services, file?: vscode.Uri): Promise<void> {
  const defaultUri = vscode.workspace.workspaceFolders?.[0].uri;
  const uri =
    file ??
    (await vscode.window.showOpenDialog({ title: "Open a saved run", defaultUri, filters: runFilter }))?.[0];
  if (!uri) return;
  const { trace, warning } = read(uri);
  const { header, result } = trace;
  const run: Run = {
    info: {
      id: randomUUID(),
      file: header.file,
      function: header.function,
      startedAt: header.startedAt,
      overrides: {},
      process: "none",
      savedAs: basename(uri.path),
      warning,
    },
    trace,
  };
  history.add(run);
  history.close(run, { digest: result ? digestOf(result) : digestOfUnfinished(trace) });
  panel.show(run);
}
