import { setTimeout as delay } from "node:timers/promises";
import {
  MessageChannel,
  receiveMessageOnPort,
  SHARE_ENV,
  Worker,
  type MessagePort,
} from "node:worker_threads";
import type { Finding, SourceSpan } from "../../trace/finding";
import { killTree } from "../kill-tree";
import { memoryCrash } from "../memory-advice";
import type { Command, Halt, Report, WorkerReport } from "../protocol";
import { BestPoint, Signals } from "../shared-state";
import { closeInspectorPort } from "./inspector-link";
import { WorkerLocator } from "./locator";
import { Watchdog, type Alarm, type Limits } from "./watchdog";

export interface WorkerData {
  port: MessagePort;
  /** Carries the stacks of a run that was broken off, and brings back its place. */
  lastWords: MessagePort;
  signals: SharedArrayBuffer;
}

const watchMilliseconds = 50;
/** Far above the watchdog's limit, which ends a run more gently than V8 does. */
const heapMegabytes = 32_768;

/** A worker that is only told to stop has this long to hand over its last iterations. */
const handOverMilliseconds = 1000;

type Cause = Pick<Finding, "message" | "fixes">;

function describeStop({ code, message }: NodeJS.ErrnoException): Cause {
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return memoryCrash();
  return { message: `The solver's thread stopped: ${message}` };
}

/** The runner's main thread. It runs no user code, so it can always report, interrupt and kill. */
export class Guard {
  private readonly signals = new Signals();
  private readonly port: MessagePort;
  private readonly locator: WorkerLocator;
  private readonly children = new Set<number>();
  private watchdog?: Watchdog;
  private timer?: NodeJS.Timeout;
  private loading?: Extract<Report, { type: "loading" }>;
  private best?: BestPoint;
  private checkpointAt = 0;
  /** An alarm has decided how the run ends, whatever the worker still says. */
  private alarmed = false;
  private halting = false;

  constructor(
    workerPath: string,
    private readonly send: (report: Report, then?: () => void) => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    const lastWords = new MessageChannel();
    const workerData: WorkerData = { port: port2, lastWords: lastWords.port2, signals: this.signals.buffer };
    const worker = new Worker(workerPath, {
      workerData,
      transferList: [port2, lastWords.port2],
      // Breaking off a callback leaves Node's stack of async contexts uneven, and this check would exit.
      execArgv: ["--no-force-async-hooks-checks"],
      env: SHARE_ENV,
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, stackSizeMb: 4 },
    });
    this.port = port1.on("message", (report: WorkerReport) => this.relay(report));
    this.locator = new WorkerLocator(worker.threadId, lastWords.port1);
    worker.on("error", (error) => this.fail(describeStop(error)));
    worker.on("exit", () => this.fail({ message: "The solver's thread ended before the run did." }));
  }

  obey(command: Command): void {
    if (command.type === "cancel") {
      this.signals.stop = "cancel";
      if (!this.watchdog) this.halt({ status: "cancelled" });
      return;
    }
    this.send({ type: "accepted" }, () => this.passOn(command));
  }

  exit(): void {
    for (const pid of this.children) killTree(pid);
    closeInspectorPort();
    killTree(process.pid);
  }

  private passOn(command: Exclude<Command, { type: "cancel" }>): void {
    if (command.type === "question")
      this.watch({ maxMemory: this.loading?.maxMemory }).loaded(this.best?.n ?? 0);
    else this.enter(command.job.request.cwd);
    this.port.postMessage(command);
    this.signals.announceCommand();
  }

  private enter(folder: string | undefined): void {
    try {
      if (folder !== undefined) process.chdir(folder);
    } catch {
      // An untitled file may have no folder. Code that needs one fails with its own error.
    }
  }

  private relay(report: WorkerReport): void {
    if (this.alarmed && ["done", "answer", "halt"].includes(report.type)) return;
    switch (report.type) {
      case "best-point":
        this.best = new BestPoint(report.buffer);
        return this.watchdog?.loaded(this.best.n);
      case "halt":
        return this.halt(report.halt);
      case "loading":
        this.loading = report;
        this.watch(report);
        break;
      case "child":
        this.children[report.running ? "add" : "delete"](report.pid);
        break;
      case "done":
      case "answer":
        clearInterval(this.timer);
        this.watchdog = undefined;
        this.signals.stop = undefined;
        break;
    }
    this.send(report);
  }

  private watch(limits: Limits): Watchdog {
    const watchdog = (this.watchdog = new Watchdog(this.signals, limits));
    clearInterval(this.timer);
    this.timer = setInterval(() => {
      this.sendCheckpoint();
      const alarm = watchdog.check();
      if (alarm) void this.raise(alarm, watchdog);
    }, watchMilliseconds);
    return watchdog;
  }

  /** If the whole process is killed, the supervisor has only this. Large points go less often. */
  private sendCheckpoint(): void {
    if (!this.best || performance.now() < this.checkpointAt) return;
    const checkpoint = this.best.read();
    if (!checkpoint) return;
    this.checkpointAt = performance.now() + this.best.n / 200;
    this.send({ type: "checkpoint", checkpoint });
  }

  private async raise(alarm: Alarm, watchdog: Watchdog): Promise<void> {
    this.drain();
    if (this.watchdog !== watchdog) return;
    clearInterval(this.timer);
    this.alarmed = true;
    this.send({ type: "halting", halt: alarm.explain(this.spanOr()) });
    const breaking = this.locator.breakOff(alarm.needsPlace);
    const located = await (alarm.needsPlace
      ? breaking
      : Promise.race([breaking, delay(handOverMilliseconds, undefined)]));
    this.drain();
    this.halt(alarm.explain(this.spanOr(located)));
  }

  private spanOr(located?: SourceSpan): SourceSpan {
    return located ?? this.loading?.span ?? { file: "", line: 1, column: 1, endLine: 1, endColumn: 1 };
  }

  private fail(cause: Cause): void {
    if (this.alarmed) return;
    this.drain();
    this.halt({
      status: "failed",
      finding: { ...this.spanOr(), code: "threw", severity: "error", ...cause },
    });
  }

  private drain(): void {
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      this.relay(next.message as WorkerReport);
    }
  }

  private halt(halt: Halt): void {
    if (this.halting) return;
    this.halting = true;
    this.checkpointAt = 0;
    this.sendCheckpoint();
    this.send({ type: "halt", halt }, () => this.exit());
  }
}
