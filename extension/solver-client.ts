import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
} from "vscode-languageclient/node";
import {
  extensionByLanguage,
  runEventMethod,
  valuesOutdatedMethod,
  type Params,
  type ReadingRequests,
  type Requests,
  type Result,
  type RunEvent,
  type RunningRequests,
} from "../solver/server/protocol";
import { parse, stringify } from "../solver/trace/json";
import { UntrustedWorkspaceError } from "./errors";

/** JSON is followed too, since an objective may import its data. */
const documentSelector = [...Object.keys(extensionByLanguage), "json", "jsonc"].flatMap((language) => [
  { language, scheme: "file" },
  { language, scheme: "untitled" },
]);

/** A server that lived this long did not die of starting, and is started again at once. */
const settledAfterMs = 10_000;
const longestRestartDelayMs = 30_000;

const serverStopped = "Downhill's language server stopped unexpectedly. It restarts by itself: try again.";

/** Its faults go to the log only. The library would show them, with their stacks, as notifications. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

interface Session {
  client: LanguageClient;
  started: Promise<void>;
}

/** The connection to the language server, which it starts again however often it dies. */
export class SolverClient {
  private readonly runEvents = new vscode.EventEmitter<RunEvent>();
  private readonly losses = new vscode.EventEmitter<void>();
  private readonly outdatings = new vscode.EventEmitter<void>();
  readonly onValuesOutdated = this.outdatings.event;
  readonly onRunEvent = this.runEvents.event;
  /** The server died, and with it every run's process. */
  readonly onDidLoseServer = this.losses.event;

  private readonly log = vscode.window.createOutputChannel("Downhill Server", { log: true });
  private session?: Session;
  private restartTimer?: NodeJS.Timeout;
  private restartDelayMs = 0;
  private stopped = false;

  constructor(private readonly serverPath: string) {
    this.connect();
  }

  /** Asks something that runs none of the user's code. */
  ask<M extends keyof ReadingRequests>(method: M, params: Params<M>): Promise<Result<M>> {
    return this.send(method, params);
  }

  /** The one way to a runner, and so the one place that enforces Workspace Trust. */
  async execute<M extends keyof RunningRequests>(
    method: M,
    params: Params<M>,
    token?: vscode.CancellationToken,
  ): Promise<Result<M>> {
    if (!vscode.workspace.isTrusted) throw new UntrustedWorkspaceError();
    return this.send(method, params, token);
  }

  /** Frees what the server holds of a run. A server that died holds nothing. */
  release(id: string): void {
    this.ask("downhill/release", { id }).catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.restartTimer);
    // A server that is still starting refuses to stop. It ends when this process does.
    await this.session?.client.stop().catch(() => undefined);
  }

  private async send<M extends keyof Requests>(
    method: M,
    params: Params<M>,
    token?: vscode.CancellationToken,
  ): Promise<Result<M>> {
    const session = this.connect();
    try {
      await session.started;
      const answer = await session.client.sendRequest<string>(
        method,
        stringify(params),
        ...(token ? [token] : []),
      );
      return parse(answer) as Result<M>;
    } catch (error) {
      throw session === this.session ? error : new Error(serverStopped);
    }
  }

  private connect(): Session {
    if (this.session) return this.session;
    if (this.stopped) throw new Error("Downhill is shutting down.");
    clearTimeout(this.restartTimer);
    const startedAt = Date.now();
    const lose = (): void => this.restartAfterLoss(client, Date.now() - startedAt);
    const client = this.createClient(lose);
    client.onNotification(runEventMethod, (text: string) => this.runEvents.fire(parse(text) as RunEvent));
    client.onNotification(valuesOutdatedMethod, () => this.outdatings.fire());
    const started = client.start();
    started.catch(lose);
    return (this.session = { client, started });
  }

  private restartAfterLoss(client: LanguageClient, lifetimeMs: number): void {
    if (this.session?.client !== client || this.stopped) return;
    this.session = undefined;
    this.losses.fire();
    // The delay keeps a broken installation from spinning. A command does not wait for it.
    const doubled = Math.min(2 * this.restartDelayMs + 100, longestRestartDelayMs);
    this.restartDelayMs = lifetimeMs > settledAfterMs ? 0 : doubled;
    this.restartTimer = setTimeout(() => this.connect(), this.restartDelayMs);
  }

  private createClient(onClosed: () => void): LanguageClient {
    const server = { module: this.serverPath, transport: TransportKind.ipc };
    return new QuietClient("downhill", "Downhill", server, {
      documentSelector,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      markdown: { isTrusted: false },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          onClosed();
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
      middleware: {
        // A CodeLens on show makes a run likely. In an untrusted workspace this is refused.
        provideCodeLenses: async (document, token, next) => {
          const lenses = await next(document, token);
          if (lenses?.length) this.execute("downhill/warmUp", null).catch(() => undefined);
          return lenses;
        },
      },
    });
  }
}
