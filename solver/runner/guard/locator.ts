import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { MessagePort } from "node:worker_threads";
import type { SourceSpan } from "../../trace/finding";
import { WorkerDebugger } from "./worker-debugger";

const sampleCount = 4;
const sampleGapMilliseconds = 5;
/** A worker that is blocked in native code answers no step, and an idle one has no stack to show. */
const stepMilliseconds = 3000;

/** Undefined if the step fails or takes too long. */
function attempt<T>(step: Promise<T>): Promise<T | undefined> {
  return Promise.race([step.catch(() => undefined), delay(stepMilliseconds, undefined)]);
}

/**
 * Ends the work of a worker that will not stop by itself, and learns where it was. Only the worker can lead
 * stacks back to the user's source, so it is handed them once the code that held it has been broken off.
 */
export class WorkerLocator {
  private readonly debugger: WorkerDebugger;

  constructor(
    threadId: number,
    private readonly port: MessagePort,
  ) {
    this.debugger = new WorkerDebugger(threadId);
  }

  /** In answering, the worker also sends the iterations that it still holds. */
  async breakOff(needsPlace: boolean): Promise<SourceSpan | undefined> {
    if (!(await attempt(this.debugger.attach().then(() => true)))) return undefined;
    const stacks = needsPlace ? await this.sample() : [];
    const answer = once(this.port, "message") as Promise<[SourceSpan | null]>;
    this.port.postMessage(stacks);
    // In an idle worker, what gets broken off is its first answer.
    void this.debugger.breakOff().then(() => this.port.postMessage(stacks));
    return (await attempt(answer))?.[0] ?? undefined;
  }

  private async sample(): Promise<string[]> {
    const stacks: string[] = [];
    while (stacks.length < sampleCount) {
      const stack = await attempt(this.debugger.stack());
      if (stack === undefined) break;
      stacks.push(stack);
      await delay(sampleGapMilliseconds);
    }
    return stacks;
  }
}
