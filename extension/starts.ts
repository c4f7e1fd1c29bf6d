import * as vscode from "vscode";
import type { ObjectiveInfo, ObjectiveRef } from "../solver/server/protocol";
import type { Overrides, PanelRefusal } from "../webview/messages";
import { withoutLinks } from "./errors";

export interface Attempt<T> {
  result?: T;
  refusal?: PanelRefusal;
}

const storageKey = "starts";
const maxRemembered = 200;
const maxLength = 10_000;

const keyOf = (objective: ObjectiveRef): string => `${objective.uri} ${objective.function}`;

async function ask(objective: ObjectiveInfo, value: string, problem?: string): Promise<string | undefined> {
  const start = await vscode.window.showInputBox({
    title: `Where should ${objective.function} start?`,
    prompt: withoutLinks(problem ?? "Numbers, or any expression in the file's scope."),
    value,
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() ? undefined : "Type a start point."),
  });
  return start?.trim();
}

/** Supplies the start of functions that have no `@start`: it asks once, and remembers. */
export class Starts {
  constructor(private readonly storage: vscode.Memento) {}

  /** Makes the attempt with a start, and asks for another as long as it is refused for its start. */
  async supply<T>(
    objective: ObjectiveInfo,
    overrides: Overrides,
    attempt: (start?: string) => Promise<Attempt<T>>,
  ): Promise<T | undefined> {
    const isTagged = "start" in objective.tags;
    if (isTagged || "start" in overrides) {
      const { result, refusal } = await attempt();
      if (!isTagged && !refusal) this.remember(objective, overrides.start);
      return result;
    }
    let start = this.read().get(keyOf(objective));
    // The program's own call of the function may supply one.
    if (start === undefined && !objective.mayFindStart && !("via" in overrides)) {
      start = await ask(objective, objective.suggestedStart);
      if (start === undefined) return undefined;
    }
    for (;;) {
      const { result, refusal } = await attempt(start);
      if (!refusal?.needsStart) {
        if (start !== undefined) this.remember(objective, start);
        return result;
      }
      // The panel shows the fixes, which a question would cover.
      if (start === undefined && refusal.diagnostics.some(({ fixes }) => fixes?.length)) return undefined;
      start = await (start === undefined
        ? ask(objective, refusal.needsStart.suggestion)
        : ask(objective, start, refusal.message));
      if (start === undefined) return undefined;
    }
  }

  private remember(objective: ObjectiveRef, start: string): void {
    const starts = this.read();
    if (start.length > maxLength || start === starts.get(keyOf(objective))) return;
    starts.delete(keyOf(objective));
    starts.set(keyOf(objective), start);
    void this.storage.update(storageKey, [...starts].slice(-maxRemembered));
  }

  private read(): Map<string, string> {
    return new Map(this.storage.get<[string, string][]>(storageKey, []));
  }
}
