import { readFile } from "node:fs/promises";
import * as vscode from "vscode";
import type { DiagnosticCode } from "../../solver/trace/finding";
import type { Services } from "../services";

/** Opens the section on a diagnostic in the manual that ships with the extension. */
export async function explainDiagnostic({ extensionUri }: Services, code?: DiagnosticCode): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, "docs", "diagnostics.md");
  await vscode.commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code }));
}

/** Opens a copy of an example in an untitled editor, where it can be changed freely. */
export async function openExample({ extensionUri }: Services, name: string): Promise<void> {
  const content = await readFile(vscode.Uri.joinPath(extensionUri, "examples", `${name}.ts`).fsPath, "utf8");
  const document = await vscode.workspace.openTextDocument({ language: "typescript", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
}
