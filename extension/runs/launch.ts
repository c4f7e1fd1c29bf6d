import * as vscode from "vscode";
import type { Launch, ObjectiveRef, OptionValues } from "../../solver/server/protocol";

/** Only what the user has set. The manifest's defaults are null, since each method has its own. */
function settingsFor(uri: vscode.Uri): OptionValues {
  const configuration = vscode.workspace.getConfiguration("downhill", uri);
  const settings: OptionValues = {};
  for (const name of Object.keys(configuration)) {
    const value = configuration.get(name);
    if (name !== "start" && (typeof value === "string" || typeof value === "number")) settings[name] = value;
  }
  return settings;
}

/** A document that is saved and out of sight may be older than its file, so the file is read in its place. */
function overlaysFor(uri: string): string[] {
  const unsaved = vscode.workspace.textDocuments.filter((document) => document.isDirty);
  const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
  const uris = [...unsaved, ...visible].map((document) => document.uri.toString());
  return [...new Set(uri.startsWith("untitled:") ? [uri, ...uris] : uris)];
}

/** Describes a run of the objective as the editor and the settings now stand. Tags override `start`. */
export function describeLaunch(
  id: string,
  objective: ObjectiveRef,
  overrides: OptionValues,
  start?: string,
): Launch {
  const uri = vscode.Uri.parse(objective.uri);
  return {
    id,
    uri: objective.uri,
    function: objective.function,
    cwd: vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath,
    overlays: overlaysFor(objective.uri),
    settings: { ...settingsFor(uri), ...(start === undefined ? {} : { start }) },
    overrides,
  };
}
