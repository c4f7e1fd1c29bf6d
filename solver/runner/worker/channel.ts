import { receiveMessageOnPort, workerData } from "node:worker_threads";
import type { SourceSpan } from "../../trace/finding";
import type { WorkerData } from "../guard/guard";
import type { Command, WorkerReport } from "../protocol";
import { Signals } from "../shared-state";

const { port, lastWords, signals: buffer } = workerData as WorkerData;
let received = 0;

export const signals = new Signals(buffer);

export function report(message: WorkerReport): void {
  port.postMessage(message);
}

/** Waits without turning the event loop, so that nothing of the user's runs in between. */
export function nextCommand(): Command {
  signals.awaitCommand(received++);
  return receiveMessageOnPort(port)?.message as Command;
}

/** Answers the guard once it has broken the run off, and then waits for the end, so that no timer runs. */
export function onBrokenOff(locate: (stacks: string[]) => SourceSpan | undefined): void {
  const answer = (stacks: string[]): void => {
    lastWords.postMessage(locate(stacks) ?? null);
    for (;;) nextCommand();
  };
  // The port must not keep the thread alive, or a promise that never settles would go unnoticed.
  lastWords.on("message", answer).unref();
  process.prependListener("beforeExit", () => {
    const waiting = receiveMessageOnPort(lastWords);
    if (waiting) answer(waiting.message as string[]);
  });
}
