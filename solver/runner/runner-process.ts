import { fork, type ChildProcess } from "node:child_process";
import { basename } from "node:path";
import { killTree, leadsProcessGroup } from "./kill-tree";
import { limitOutput } from "./output-limit";

export interface ProcessListener<Received> {
  onMessage(message: Received): void;
  onOutput(text: string, stream: "stdout" | "stderr"): void;
  /** `how` completes "The process …". */
  onEnd(how: string): void;
}

/** What V8 or Node prints when it gives up, followed by a native stack that would help nobody. */
const fatalError = /<--- Last few GCs|FATAL ERROR|#\s*\n# Fatal|# Fatal|# +Assertion failed: /;

/** What Node prints when its inspector opens a port. */
const inspectorNotice =
  /^(Debugger listening on ws:.*|For help, see: https:\/\/nodejs\.org.*|Debugger attached\.|Debugger ending on ws:.*)\r?\n/gm;

export const outOfMemory = "ran out of memory";

/** A forked process that runs user code, and never outlives `kill` together with what it started. */
export class RunnerProcess<Sent extends object, Received> {
  listener?: ProcessListener<Received>;
  readonly ended: Promise<void>;
  /** Processes that user code started, which may have left the group. */
  readonly children = new Set<number>();
  private readonly child: ChildProcess;
  private alive = true;
  private fatalOutput = "";

  constructor(script: string) {
    // Desktop VS Code's executable is Electron, and the editor's own flags and debugger are not for us.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: "", VSCODE_INSPECTOR_OPTIONS: "" };
    this.child = fork(script, [], {
      env,
      // A debugger finds the debuggee by asking its port. A runner's port must tell nobody its address.
      execArgv: basename(script) === "runner.cjs" ? ["--inspect-publish-uid=stderr"] : [],
      detached: leadsProcessGroup,
      serialization: "advanced",
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.child.on("message", (message) => this.listener?.onMessage(message as Received));
    this.forwardOutput();
    this.ended = new Promise((resolve) => {
      const end = (how: string): void => {
        this.listener?.onEnd(how);
        this.listener = undefined;
        resolve();
      };
      this.child.on("error", (error) => (this.kill(), end(`could not be started: ${error.message}`)));
      this.child.on("exit", () => {
        this.kill();
        // A process that escaped may hold the pipes open, and "close" waits for them.
        setTimeout(
          () => [this.child.stdout, this.child.stderr].forEach((pipe) => pipe?.destroy()),
          500,
        ).unref();
      });
      this.child.on("close", (code, signal) => end(this.describeEnd(code, signal)));
    });
  }

  get isAlive(): boolean {
    return this.alive;
  }

  send(message: Sent): void {
    // A failed send means that the process has ended, which `onEnd` reports.
    if (this.child.connected) this.child.send(message, () => {});
  }

  kill(): void {
    if (!this.alive) return;
    this.alive = false;
    const { pid, exitCode, signalCode } = this.child;
    const hasGroupToEnd = leadsProcessGroup || (exitCode === null && signalCode === null);
    for (const each of this.children) killTree(each);
    if (pid !== undefined && hasGroupToEnd) killTree(pid);
  }

  private forwardOutput(): void {
    const write = limitOutput((text, stream: "stdout" | "stderr") => this.listener?.onOutput(text, stream));
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => write(text, "stdout"));
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      if (this.fatalOutput || fatalError.test(text))
        this.fatalOutput = (this.fatalOutput + text).slice(0, 10_000);
      else write(text.replace(inspectorNotice, ""), "stderr");
    });
  }

  private describeEnd(code: number | null, signal: string | null): string {
    if (/out of memory|invalid (size|array length|table size)/i.test(this.fatalOutput)) return outOfMemory;
    return signal ? `was ended by ${signal}` : `exited with code ${code}`;
  }
}
