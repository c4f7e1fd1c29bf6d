import { readdir, readFile } from "node:fs/promises";
import * as vscode from "vscode";
import { definitionPath, explanationPath, type GlossaryTerm } from "../../solver/trace/explanations";
import type { DiagnosticCode } from "../../solver/trace/finding";
import type { Services } from "../services";

/** Opens a diagnostic's page of the manual that ships with the extension, or else the page on all of them. */
export async function explainDiagnostic({ extensionUri }: Services, code?: DiagnosticCode): Promise<void> {
  const page = vscode.Uri.joinPath(
    extensionUri,
    code ? `dist/${explanationPath(code)}` : "docs/diagnostics.md",
  );
  await vscode.commands.executeCommand("markdown.showPreviewToSide", page);
}

/** Opens a term's entry of the glossary beside the panel. */
export async function defineTerm({ extensionUri }: Services, term: GlossaryTerm): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, "dist", definitionPath(term));
  await vscode.commands.executeCommand("markdown.showPreviewToSide", page);
}

/** Opens the README where its pictures and links work, as they do not on the extension's page. */
export async function openManual({ extensionUri }: Services): Promise<void> {
  // Packaging lowers its name.
  const name = (await readdir(extensionUri.fsPath)).find((each) => each.toLowerCase() === "readme.md");
  const page = vscode.Uri.joinPath(extensionUri, name ?? "README.md");
  await vscode.commands.executeCommand("markdown.showPreview", page);
}

/** Opens a copy of an example in an untitled editor, where it can be changed freely. */
export async function openExample({ extensionUri }: Services, name: string): Promise<void> {
  const content = await readFile(vscode.Uri.joinPath(extensionUri, "examples", `${name}.ts`).fsPath, "utf8");
  const document = await vscode.workspace.openTextDocument({ language: "typescript", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
}
