import * as vscode from "vscode";
import type { SolverClient } from "../solver-client";
import type { History } from "./history";

/** Sends what the user's code prints to the "Downhill" output channel, under the name of its run. */
export function showOutput(client: SolverClient, history: History): vscode.Disposable {
  const channel = vscode.window.createOutputChannel("Downhill");
  const titleOf = (id: string): string => history.find(id)?.info.function ?? "gradient check";
  let lastId: string | undefined;
  const listener = client.onRunEvent((event) => {
    if (event.type !== "output") return;
    // Only the first time: a user who closes the channel has seen where it is.
    if (lastId === undefined) channel.show(true);
    if (event.id !== lastId) channel.appendLine(`${lastId ? "\n" : ""}── ${titleOf(event.id)} ──`);
    lastId = event.id;
    channel.append(event.text);
  });
  return vscode.Disposable.from(channel, listener);
}
