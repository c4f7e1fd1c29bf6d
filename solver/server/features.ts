import {
  CodeActionKind,
  CodeLensRefreshRequest,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  InlayHintRefreshRequest,
  TextDocumentSyncKind,
  WatchKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import { codeActions } from "./code-actions";
import { codeLenses, deservesLens } from "./code-lens";
import type { Documents } from "./documents";
import type { Marks } from "./marks";
import type { Objectives } from "./objectives";
import { completeTag, hoverTag } from "./tag-help";
import type { Values } from "./values";

export const capabilities: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  codeLensProvider: {},
  hoverProvider: true,
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: ["@"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves what the editor asks for unprompted. None of it runs the user's code. */
export function serveFeatures(
  connection: Connection,
  documents: Documents,
  objectives: Objectives,
  marks: Marks,
  values: Values,
): void {
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const setting: unknown = await connection.workspace.getConfiguration({
      scopeUri: uri,
      section: "downhill.codeLens",
    });
    if (setting === "off") return [];
    const shown = (await objectives.in(uri)).filter((objective) => deservesLens(objective, marks, setting));
    return shown.flatMap((objective) => codeLenses(objective, marks));
  });
  const refreshLenses = (): void =>
    void connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  marks.on("change", refreshLenses);
  connection.onDidChangeConfiguration(refreshLenses);

  connection.onCodeAction(({ textDocument, range }) =>
    codeActions({ documents, objectives, marks }, textDocument.uri, range),
  );
  connection.onHover(
    async ({ textDocument: { uri }, position }) =>
      (await hoverTag(objectives, uri, position)) ?? values.hover(uri, position),
  );
  connection.languages.inlayHint.on(({ textDocument, range }) => values.hints(textDocument.uri, range));
  values.on("change", () => void connection.sendRequest(InlayHintRefreshRequest.type).catch(() => undefined));
  connection.onCompletion(({ textDocument: { uri }, position }) => {
    const before = documents.open.get(uri)?.getText({ start: { ...position, character: 0 }, end: position });
    return completeTag(objectives, uri, position, before ?? "");
  });
}

/** Asks to hear of changed settings, and of closed files that change under a mark. */
export function watchWorkspace({ client }: Connection): void {
  const watchers = [
    { globPattern: "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}", kind: WatchKind.Change | WatchKind.Delete },
  ];
  void client.register(DidChangeConfigurationNotification.type, { section: "downhill" });
  void client.register(DidChangeWatchedFilesNotification.type, { watchers });
}
