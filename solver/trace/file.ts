import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { decodeText } from "./decode";
import { stringify } from "./json";
import { formatMegabytes, limits } from "./limits";
import { moveIntoPlace } from "./move-into-place";
import { readTrace, TraceError, type OpenedTrace } from "./read";
import type { Trace, TraceRecord } from "./records";

/** The longest that a number and its comma get in JSON. */
const bytesPerNumber = 25;
const chunkLength = 2 ** 20;
const iterationsPerTurn = 1000;

/** Writes a trace beside its destination, and moves it there only when it is whole. */
export class TraceWriter {
  private readonly temporaryPath: string;
  private readonly descriptor: number;
  private pending = "";
  private open = true;
  private whole = false;
  /** Iterations past the size limit are dropped, so that the result always fits and the file opens. */
  private room: number = limits.traceBytes - chunkLength;

  constructor(private readonly path: string) {
    this.temporaryPath = `${path}.${randomUUID().slice(0, 8)}.tmp`;
    this.descriptor = openSync(this.temporaryPath, "wx");
  }

  write(record: TraceRecord): void {
    if (record.type === "header") this.room -= 2 * bytesPerNumber * record.n;
    if (record.type === "iteration" && this.room <= 0) return;
    const line = `${stringify(record)}\n`;
    this.room -= line.length;
    this.pending += line;
    if (this.pending.length >= chunkLength) this.flush();
  }

  commit(): void {
    this.flush();
    fsyncSync(this.descriptor);
    this.close();
    this.whole = true;
    moveIntoPlace(this.temporaryPath, this.path);
  }

  /** Removes a trace that was not written to its end. */
  dispose(): void {
    this.close();
    if (!this.whole) rmSync(this.temporaryPath, { force: true });
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.pending);
    this.pending = "";
  }

  private close(): void {
    if (this.open) closeSync(this.descriptor);
    this.open = false;
  }
}

/** Writes a trace atomically, in short turns: the extension host serves every extension on one thread. */
export async function writeTraceFile(path: string, { header, iterations, result }: Trace): Promise<void> {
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

export function readTraceFile(path: string): OpenedTrace {
  const { size } = statSync(path);
  if (size > limits.traceBytes) {
    throw new TraceError(
      `This file is ${formatMegabytes(size)}, and a saved run can be ${formatMegabytes(limits.traceBytes)} at most.`,
    );
  }
  return readTrace(decodeText(readFileSync(path)));
}
