import * as vscode from "vscode";
import { messageOf } from "../solver/trace/format";

export class UntrustedWorkspaceError extends Error {
  constructor() {
    super("Downhill runs your file's code, so it needs a trusted workspace.");
  }
}

/** Notifications and prompts turn `[text](command:...)` into a link, and the text may be the user's own. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

async function showError(error: unknown): Promise<void> {
  const actions = error instanceof UntrustedWorkspaceError ? ["Manage Workspace Trust"] : [];
  const chosen = await vscode.window.showErrorMessage(withoutLinks(messageOf(error)), ...actions);
  if (chosen) await vscode.commands.executeCommand("workbench.trust.manage");
}

/** Runs something that the user asked for. A failure becomes a notification with its message and no stack. */
export async function reportingErrors<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    void showError(error);
    return undefined;
  }
}
