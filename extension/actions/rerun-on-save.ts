import * as vscode from "vscode";
import { reportingErrors } from "../errors";
import type { Services } from "../services";
import { runAgain } from "./running";

/** While the panel's box is ticked, saving a file of the latest run runs it again. */
export function rerunOnSave(services: Services): vscode.Disposable {
  const { history, panel } = services;
  // Auto Save catches code in the middle of being typed.
  const savedWhileTyping = new WeakSet<vscode.TextDocument>();
  return vscode.Disposable.from(
    vscode.workspace.onWillSaveTextDocument(({ document, reason }) => {
      if (reason === vscode.TextDocumentSaveReason.AfterDelay) savedWhileTyping.add(document);
      else savedWhileTyping.delete(document);
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (!panel.rerunsOnSave || savedWhileTyping.has(document)) return;
      const run = history.all.findLast(({ origin, info }) => origin && !info.comparison);
      if (!run?.origin || !(run.sources ?? [run.origin.uri]).includes(document.uri.toString())) return;
      run.cancellation?.cancel();
      void reportingErrors(() => runAgain(services, run));
    }),
  );
}
