import { Session } from "node:inspector";
import { setTimeout as delay } from "node:timers/promises";
import type { SourceSpan } from "../../trace/finding";
import { locateHook, type Whereabouts } from "../protocol";

const sampleCount = 4;
/** A worker that is blocked in native code never answers. */
const answerMilliseconds = 1000;

/** The loop that every sample is inside: an open one if there is one, and the innermost of those. */
function commonPlace(samples: Whereabouts[]): SourceSpan | undefined {
  const key = ({ file, line, column }: SourceSpan): string => `${file}:${line}:${column}`;
  const common = (samples[0]?.loops ?? []).filter(({ span }) =>
    samples.every(({ loops }) => loops.some((loop) => key(loop.span) === key(span))),
  );
  return (common.findLast(({ open }) => open) ?? common.at(-1))?.span ?? samples[0]?.innermost;
}

/** Asks a busy worker where it is. The in-process inspector can interrupt a loop, and opens no port. */
export class WorkerLocator {
  private session?: Session;
  private sessionId?: Promise<string>;
  private readonly waiting = new Map<number, (value: Whereabouts | undefined) => void>();
  private nextId = 1;

  constructor(private readonly threadId: number) {}

  async locate(): Promise<SourceSpan | undefined> {
    const samples: Whereabouts[] = [];
    while (samples.length < sampleCount) {
      const sample = await Promise.race([this.sample().catch(() => undefined), delay(answerMilliseconds)]);
      if (!sample) break;
      samples.push(sample);
      await delay(5);
    }
    return commonPlace(samples);
  }

  private attach(): Promise<string> {
    const session = (this.session = new Session());
    session.connect();
    session.on("NodeWorker.receivedMessageFromWorker", ({ params }) => {
      const { id, result } = JSON.parse(params.message) as {
        id: number;
        result?: { result?: { value?: Whereabouts } };
      };
      this.waiting.get(id)?.(result?.result?.value);
    });
    return new Promise((resolve) => {
      session.on("NodeWorker.attachedToWorker", ({ params }) => {
        if (params.workerInfo.workerId === String(this.threadId)) resolve(params.sessionId);
      });
      session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
    });
  }

  private async sample(): Promise<Whereabouts | undefined> {
    const sessionId = await (this.sessionId ??= this.attach());
    const id = this.nextId++;
    const params = { expression: `${locateHook}()`, returnByValue: true };
    const message = JSON.stringify({ id, method: "Runtime.evaluate", params });
    return new Promise((resolve) => {
      this.waiting.set(id, resolve);
      this.session?.post("NodeWorker.sendMessageToWorker", { sessionId, message });
    });
  }
}
