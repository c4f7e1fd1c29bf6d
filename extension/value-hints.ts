import * as vscode from "vscode";
import type { ShownValues } from "../solver/server/protocol";
import { messageOf } from "../solver/trace/format";
import type { Focus } from "../webview/messages";
import type { History } from "./runs/history";
import { requireOrigin } from "./runs/run";
import type { SolverClient } from "./solver-client";

export const valueCommands = {
  toggle: "downhill.toggleValues",
  atResult: "downhill.showValuesAtResult",
} as const;

const atResult = "the result";

/**
 * VS Code misses the server's request for a refresh while any provider, such as TypeScript's, is still working on
 * its hints. It never misses a change in the set of providers.
 */
function redrawHints(): void {
  vscode.languages.registerInlayHintsProvider("*", { provideInlayHints: () => [] }).dispose();
}

/** Decides which point's values stand in the editor as inlay hints, and says so in the status bar. */
export class ValueHints implements vscode.Disposable {
  private readonly status = vscode.window.createStatusBarItem("values", vscode.StatusBarAlignment.Left);
  private readonly listeners: vscode.Disposable[];
  private isOn = false;
  /** What is selected in the panel. */
  private focus?: Focus;
  /** The last request, as text. */
  private asked = "null";
  private sending: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: SolverClient,
    private readonly history: History,
  ) {
    this.status.name = "Downhill values";
    this.listeners = [
      history.onDidChange(() => this.refresh()),
      client.onValuesOutdated(() => {
        redrawHints();
        this.report("No values", "The code has changed. Run it again.");
      }),
    ];
  }

  select(focus: Focus | undefined): void {
    this.focus = focus;
    this.refresh();
  }

  async toggle(): Promise<void> {
    this.isOn = !this.wanted();
    if (!this.isOn && this.showsTerm) this.focus = undefined;
    await this.command();
  }

  async showResult(): Promise<void> {
    this.isOn = true;
    this.focus &&= { runId: this.focus.runId, place: atResult };
    await this.command();
  }

  dispose(): void {
    vscode.Disposable.from(this.status, ...this.listeners).dispose();
  }

  /** A term that was clicked shows its values even while the hints are off. */
  private get showsTerm(): boolean {
    return this.focus?.point !== undefined && "term" in this.focus.point;
  }

  private wanted(): ShownValues | null {
    if (!this.isOn && !this.showsTerm) return null;
    const { runId, point, place = atResult } = this.focus ?? {};
    const run = runId
      ? this.history.find(runId)
      : this.history.all.findLast(({ origin, info }) => origin && info.digest);
    return run?.info.digest ? { id: run.info.id, point, place } : null;
  }

  /** On a command the file may be run again, and a failure is the command's. */
  private async command(): Promise<void> {
    try {
      if (this.isOn) {
        const run = this.history.require(this.focus?.runId);
        requireOrigin(run);
        this.history.requireResult(run);
      }
      await this.send(true);
    } catch (error) {
      this.isOn = false;
      this.refresh();
      throw error;
    }
  }

  /** One request at a time, so that a held key records only where it comes to rest. */
  private refresh(): void {
    this.sending = this.sending
      .then(() => (JSON.stringify(this.wanted()) === this.asked ? undefined : this.send(false)))
      .catch((error: unknown) => this.report("No values", messageOf(error)));
  }

  private async send(mayLoad: boolean): Promise<void> {
    const wanted = this.wanted();
    const asked = (this.asked = JSON.stringify(wanted));
    if (!wanted) this.status.hide();
    await this.client.execute("downhill/showValues", wanted && { ...wanted, mayLoad }).finally(redrawHints);
    if (wanted && asked === this.asked)
      this.report(`Values at ${wanted.place}`, "Downhill shows them in the editor.");
  }

  private report(text: string, detail: string): void {
    if (!this.wanted()) return this.status.hide();
    this.status.text = `$(symbol-numeric) ${text}`;
    this.status.tooltip = `${detail} Click to hide the values.`;
    this.status.command = valueCommands.toggle;
    this.status.show();
  }
}
