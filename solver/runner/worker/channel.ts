import { receiveMessageOnPort, workerData } from "node:worker_threads";
import type { WorkerData } from "../guard/guard";
import type { Command, WorkerReport } from "../protocol";
import { Signals } from "../shared-state";

const { port, signals: buffer } = workerData as WorkerData;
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
