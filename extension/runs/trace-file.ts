import { setImmediate } from "node:timers/promises";
import { TraceWriter } from "../../solver/trace/file";
import type { Trace } from "../../solver/trace/records";

const iterationsPerTurn = 1000;

/** Writes a trace atomically, in short turns: the extension host serves every extension on one thread. */
export async function writeTraceInTurns(path: string, { header, iterations, result }: Trace): Promise<void> {
  const writer = new TraceWriter(path);
  try {
    writer.write(header);
    for (const iteration of iterations) {
      if (iteration.k % iterationsPerTurn === 0) await setImmediate();
      writer.write(iteration);
    }
    if (result) writer.write(result);
    writer.commit();
  } finally {
    writer.dispose();
  }
}
