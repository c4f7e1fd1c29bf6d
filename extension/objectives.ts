import { basename } from "node:path";
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { didYouMean } from "../solver/core/terms/nearest";
import {
  appeals,
  extensionByLanguage,
  type ObjectiveInfo,
  type ObjectiveRef,
} from "../solver/server/protocol";
import type { SolverClient } from "./solver-client";

export function toEditorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

const isScript = (document: vscode.TextDocument): boolean => document.languageId in extensionByLanguage;

/** The active script, or the one beside the panel when the panel has the focus. */
export function currentEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  if (activeTextEditor && activeTextEditor.document.uri.scheme !== "output") return activeTextEditor;
  return visibleTextEditors.find(({ document }) => isScript(document));
}

export function failToOpen(uri: vscode.Uri): never {
  throw new Error(`${basename(uri.path)} cannot be opened. It may have been moved or deleted.`);
}

/** Opens the document without showing it, which also makes the language server see it. */
async function openScript(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const name = basename(uri.path);
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (uri.scheme !== "file" && uri.scheme !== "untitled") {
    throw new Error(`This view of ${name} is not a file on disk. Open the file itself.`);
  }
  if (uri.scheme === "untitled" && !open) throw new Error(`${name} has been closed.`);
  const document =
    open ?? (await Promise.resolve(vscode.workspace.openTextDocument(uri)).catch(() => failToOpen(uri)));
  if (isScript(document)) return document;
  throw new Error(`Downhill minimizes TypeScript and JavaScript, and ${name} is ${document.languageId}.`);
}

async function listObjectives(client: SolverClient, uri: vscode.Uri): Promise<ObjectiveInfo[]> {
  await openScript(uri);
  return client.ask("downhill/objectives", { uri: uri.toString() });
}

/** The function of that name, as its file now stands. */
export async function findObjective(client: SolverClient, wanted: ObjectiveRef): Promise<ObjectiveInfo> {
  const uri = vscode.Uri.parse(wanted.uri);
  const objectives = await listObjectives(client, uri);
  const names = objectives.map((objective) => objective.function);
  if (names.includes(wanted.function)) return objectives[names.indexOf(wanted.function)];
  const suggestion = didYouMean(wanted.function, names);
  throw new Error(`${basename(uri.path)} has no function named "${wanted.function}".${suggestion}`);
}

async function pickObjective(objectives: ObjectiveInfo[]): Promise<ObjectiveInfo | undefined> {
  const numeric = objectives.filter(({ appeal }) => appeal !== "none");
  const items = (numeric.length > 0 ? numeric : objectives)
    .toSorted((a, b) => appeals.indexOf(a.appeal) - appeals.indexOf(b.appeal))
    .map((objective) => ({
      label: objective.function,
      description: `line ${objective.nameRange.start.line + 1}`,
      objective,
    }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which function?" }))?.objective;
}

/**
 * The function of that name, else the one at the cursor (for a gradient, its objective), else the user's pick.
 * Undefined when the list is dismissed.
 */
export async function chooseObjective(
  client: SolverClient,
  file?: vscode.Uri,
  name?: string,
): Promise<ObjectiveInfo | undefined> {
  const editor = currentEditor();
  const uri = file ?? editor?.document.uri;
  if (!uri) throw new Error("Open a TypeScript or JavaScript file, and put the cursor in a function.");
  const all = await listObjectives(client, uri);
  if (name !== undefined) {
    const isExact = all.some((objective) => objective.function === name);
    const nested = isExact ? [] : all.filter((objective) => objective.function.endsWith(`.${name}`));
    if (nested.length > 1) return pickObjective(nested);
    return nested[0] ?? findObjective(client, { uri: uri.toString(), function: name });
  }
  if (all.length === 0) {
    throw new Error(
      `${basename(uri.path)} has no function to minimize: one that takes numbers and returns a number.`,
    );
  }
  const cursor = editor?.document.uri.toString() === uri.toString() ? editor.selection.active : undefined;
  const position = cursor && { line: cursor.line, character: cursor.character };
  const atCursor = position && (await client.ask("downhill/objectiveAt", { uri: uri.toString(), position }));
  return all.find((objective) => objective.function === atCursor) ?? pickObjective(all);
}
