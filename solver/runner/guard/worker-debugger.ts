import { EventEmitter, once } from "node:events";
import type { Debugger, NodeWorker } from "node:inspector";
import { fileURLToPath } from "node:url";
import { linkToInspector, type InspectorMessage, type Post } from "./inspector-link";

/** None of these runs JavaScript, which matters since a busy worker takes them inside a V8 interrupt. */
type Request =
  | "Runtime.getIsolateId"
  | "Runtime.terminateExecution"
  | `Debugger.${"enable" | "disable" | "pause" | "resume"}`;

/** Holds a busy worker still, reads its stack, and breaks off what it is doing. */
export class WorkerDebugger {
  /** The worker's notifications by name, and its replies by id. */
  private readonly events = new EventEmitter();
  private readonly scriptNames = new Map<string, string>();
  private post?: Post;
  private sessionId?: string;
  private nextId = 1;

  constructor(private readonly threadId: number) {
    this.events.on("Debugger.scriptParsed", ({ scriptId, url }: Debugger.ScriptParsedEventDataType) =>
      this.scriptNames.set(scriptId, url),
    );
  }

  /** Resolves once the worker answers. One that is blocked in native code never does. */
  async attach(): Promise<void> {
    this.post = await linkToInspector((message) => this.receive(message));
    const attached = once(this.events, "attached");
    this.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
    await attached;
    await this.request("Runtime.getIsolateId");
  }

  /** Where the worker is at this moment, written as an error's stack is. */
  async stack(): Promise<string> {
    const paused = once(this.events, "Debugger.paused") as Promise<[Debugger.PausedEventDataType]>;
    void this.request("Debugger.enable");
    void this.request("Debugger.pause");
    const [{ callFrames }] = await paused;
    await this.request("Debugger.resume");
    return callFrames.map((frame) => this.lineOf(frame)).join("\n");
  }

  /** Unwinds the running JavaScript, past every `catch`. The worker's event loop then turns again. */
  async breakOff(): Promise<void> {
    await this.request("Debugger.disable");
    await this.request("Runtime.terminateExecution");
  }

  private lineOf({ functionName, location }: Debugger.CallFrame): string {
    const name = this.scriptNames.get(location.scriptId) ?? "";
    const place = name.startsWith("file:") ? fileURLToPath(name) : name;
    return `    at ${functionName} (${place}:${location.lineNumber + 1}:${(location.columnNumber ?? 0) + 1})`;
  }

  private request(method: Request): Promise<unknown> {
    const id = this.nextId++;
    const reply = once(this.events, String(id));
    const message = JSON.stringify({ id, method });
    this.post?.("NodeWorker.sendMessageToWorker", { sessionId: this.sessionId, message });
    return reply;
  }

  private receive({ method, params }: InspectorMessage): void {
    if (method === "NodeWorker.attachedToWorker") {
      const { workerInfo, sessionId } = params as NodeWorker.AttachedToWorkerEventDataType;
      if (workerInfo.workerId !== String(this.threadId)) return;
      this.sessionId = sessionId;
      this.events.emit("attached");
    } else if (method === "NodeWorker.receivedMessageFromWorker") {
      const { message } = params as NodeWorker.ReceivedMessageFromWorkerEventDataType;
      const inner = JSON.parse(message) as InspectorMessage;
      this.events.emit(inner.method ?? String(inner.id), inner.params);
    }
  }
}
