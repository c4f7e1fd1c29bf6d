import * as vscode from "vscode";
import { messageOf } from "../../solver/trace/format";
import { stringify } from "../../solver/trace/json";
import type { GradientCheck, HostMessage, PanelMessage, View } from "../../webview/messages";
import { reportingErrors } from "../errors";
import type { History } from "../runs/history";
import type { Run } from "../runs/run";
import { Feed } from "./feed";
import { loadPage } from "./page";
import { readMessage } from "./read-message";

export const viewType = "downhill.panel";
const rerunKey = "rerunOnSave";

/** What the user asks for in the panel. The other messages only keep its page up to date. */
export type PanelRequest = Exclude<PanelMessage, { type: "ready" | "follow" | "set-rerun-on-save" }>;

/** The window's one panel. It keeps the page in step with the history, however often the page is rebuilt. */
export class Panel implements vscode.WebviewPanelSerializer {
  private readonly requests = new vscode.EventEmitter<PanelRequest>();
  readonly onRequest = this.requests.event;

  private view?: vscode.WebviewPanel;
  private ready = false;
  private readonly feeds = new Map<Run, Feed>();
  private gradientCheck?: GradientCheck;
  /** What to bring forward once the page has loaded. */
  private awaited?: HostMessage;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly history: History,
    private readonly storage: vscode.Memento,
  ) {
    history.onDidChange(() => this.postRuns());
    history.onDidGrow((run) => run.trace && void this.feeds.get(run)?.catchUp(run.trace));
    history.onDidDrop((run) => this.feeds.delete(run));
  }

  /** Only while the box that says so can be seen. */
  get rerunsOnSave(): boolean {
    return this.view !== undefined && this.storage.get(rerunKey, false);
  }

  /** Opens the panel beside the code, which keeps the focus. */
  reveal(): void {
    if (this.view?.visible) return;
    if (this.view) return this.view.reveal(this.columnBesideCode(), true);
    const place = { viewColumn: this.columnBesideCode(), preserveFocus: true };
    this.adopt(
      vscode.window.createWebviewPanel(viewType, "Downhill", place, { retainContextWhenHidden: true }),
    );
  }

  show(run: Run, view?: View): void {
    this.bringForward({ type: "show", runId: run.info.id, view });
  }

  showGradientCheck(check: GradientCheck): void {
    this.gradientCheck = check;
    this.bringForward({ type: "gradient-check", check, show: true });
  }

  /** Leaves the user wherever they went while the check ran. */
  updateGradientCheck(check: GradientCheck): void {
    this.gradientCheck = check;
    if (this.awaited?.type === "gradient-check") this.awaited.check = check;
    void this.post({ type: "gradient-check", check });
  }

  async post(message: HostMessage): Promise<void> {
    if (this.ready) await this.view?.webview.postMessage(stringify(message));
  }

  /** VS Code revives a hidden tab only when it is shown, and by then a run may have opened another. */
  async deserializeWebviewPanel(view: vscode.WebviewPanel): Promise<void> {
    if (this.view) view.dispose();
    else this.adopt(view);
  }

  /** The panel's own group, unless it would cover the code there. */
  private columnBesideCode(): vscode.ViewColumn {
    const own = this.view?.viewColumn;
    return own !== undefined && own !== vscode.window.activeTextEditor?.viewColumn
      ? own
      : vscode.ViewColumn.Beside;
  }

  private adopt(view: vscode.WebviewPanel): void {
    this.view = view;
    view.iconPath = vscode.Uri.joinPath(this.extensionUri, "media", "icon.png");
    const listener = view.webview.onDidReceiveMessage((data) =>
      reportingErrors(() => this.receive(readMessage(data))),
    );
    view.onDidDispose(() => {
      listener.dispose();
      this.view = undefined;
      this.reset(false);
      this.requests.fire({ type: "select" });
    });
    loadPage(view.webview, this.extensionUri);
  }

  private bringForward(message: HostMessage): void {
    this.reveal();
    if (this.ready) void this.post(message);
    else this.awaited = message;
  }

  private async receive(message: PanelMessage): Promise<void> {
    if (message.type === "ready") this.welcome();
    else if (message.type === "follow") await this.follow(message.runId);
    else if (message.type === "set-rerun-on-save") await this.setRerunOnSave(message.enabled);
    else this.requests.fire(message);
  }

  private reset(ready: boolean): void {
    this.ready = ready;
    for (const feed of this.feeds.values()) feed.stop();
    this.feeds.clear();
  }

  private welcome(): void {
    this.reset(true);
    this.postRuns();
    if (this.gradientCheck) void this.post({ type: "gradient-check", check: this.gradientCheck });
    if (this.awaited) void this.post(this.awaited);
    this.awaited = undefined;
  }

  private async follow(runId: string): Promise<void> {
    const run = this.history.find(runId);
    if (!run) return;
    const feed = new Feed(runId, (batch) => this.post({ type: "records", ...batch }));
    this.feeds.get(run)?.stop();
    this.feeds.set(run, feed);
    try {
      const trace = this.history.traceOf(run);
      if (trace) await feed.catchUp(trace);
    } catch (error) {
      this.history.update(run, { warning: messageOf(error) });
    }
  }

  private async setRerunOnSave(enabled: boolean): Promise<void> {
    await this.storage.update(rerunKey, enabled);
    this.postRuns();
  }

  private postRuns(): void {
    const runs = this.history.all.map((run) => run.info);
    void this.post({ type: "runs", runs, rerunOnSave: this.rerunsOnSave });
  }
}
