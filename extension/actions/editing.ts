import * as vscode from "vscode";
import { rangeOf } from "../../solver/server/positions";
import type { ObjectiveRef } from "../../solver/server/protocol";
import type { Fix, SourceSpan } from "../../solver/trace/finding";
import { formatCount } from "../../solver/trace/format";
import { toLiteral } from "../../solver/trace/shape";
import type { LimitTags } from "../../webview/messages";
import { failToOpen, findObjective, toEditorRange } from "../objectives";
import { requireOrigin, type Run } from "../runs/run";
import type { Services } from "../services";

/** A longer start would bury the function under its own comment. */
const maxWrittenVariables = 1000;

/** Shows a place in the group where its file is already, and never over the panel. */
export async function showCode(
  uri: vscode.Uri,
  selection?: vscode.Range,
  preserveFocus = false,
): Promise<vscode.TextEditor> {
  const editors = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  const editor = editors.find(({ document }) => document.uri.toString() === uri.toString()) ?? editors[0];
  const options = { viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One, selection, preserveFocus };
  return Promise.resolve(vscode.window.showTextDocument(uri, options)).catch(() => failToOpen(uri));
}

export async function reveal({ client }: Services, span: SourceSpan, keepsFocus?: boolean): Promise<void> {
  const uri = await client.ask("downhill/locate", { file: span.file });
  await showCode(vscode.Uri.parse(uri), toEditorRange(rangeOf(span)), keepsFocus);
}

/** Edits the function's comment as one step that can be undone, and shows it. The file is not saved. */
export async function setTags({ client }: Services, target: ObjectiveRef, tags: Fix["tags"]): Promise<void> {
  const { uri, function: name, range } = await findObjective(client, target);
  const editor = await showCode(vscode.Uri.parse(uri));
  const { version } = editor.document;
  const edits = await client.ask("downhill/editTags", { uri, function: name, tags });
  const applied =
    editor.document.version === version &&
    (await editor.edit((builder) => {
      for (const edit of edits) builder.replace(toEditorRange(edit.range), edit.newText);
    }));
  if (!applied) throw new Error(`The comment of ${name} could not be changed. Try again.`);
  const top = toEditorRange({ start: range.start, end: range.start });
  editor.revealRange(top, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export async function writeStart(services: Services, run: Run): Promise<void> {
  const origin = requireOrigin(run);
  const { x, argument } = services.history.requireResult(run);
  if (!x.every(Number.isFinite)) throw new Error("The result is not finite, so it cannot be a start.");
  if (x.length > maxWrittenVariables) {
    throw new Error(
      `${formatCount(x.length, "variable")} are too many for a comment. Use "Downhill: Copy result", paste it ` +
        "into a constant, and name the constant in @start.",
    );
  }
  await setTags(services, origin, { start: toLiteral(argument) });
}

export function writeLimits(services: Services, run: Run, limits: LimitTags): Promise<void> {
  const tags = Object.entries(limits).map(([name, text]) => [name, text || null]);
  return setTags(services, requireOrigin(run), Object.fromEntries(tags));
}

export async function copyResult({ history }: Services, run: Run): Promise<void> {
  const { argument } = history.requireResult(run);
  await vscode.env.clipboard.writeText(toLiteral(argument));
  vscode.window.setStatusBarMessage(`Copied the result of ${run.info.function}`, 5000);
}
