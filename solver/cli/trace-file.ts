import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { TraceWriter } from "../trace/file";
import type { ResultRecord, TraceRecord } from "../trace/records";
import { UsageError } from "./command-line";

/** A trace that cannot be written must not cost the run its result, so its first error is kept for later. */
export class TraceFile {
  private readonly writer: TraceWriter;
  private failure?: string;

  constructor(private readonly path: string) {
    const refuse = (why: string): never => {
      throw new UsageError(`Cannot write the trace to ${path}: ${why}`);
    };
    if (/\.[cm]?[jt]sx?$/i.test(path)) refuse("that is the name of a source file. Name it *.downhill.jsonl.");
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) refuse("it is a folder.");
    try {
      this.writer = new TraceWriter(resolve(path));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw refuse(code === "ENOENT" ? `there is no folder ${dirname(path)}.` : message);
    }
  }

  write(records: TraceRecord[]): void {
    this.attempt(() => records.forEach((record) => this.writer.write(record)));
  }

  /** Returns what went wrong, if anything. */
  finish(result?: ResultRecord): string | undefined {
    if (result) {
      this.write([result]);
      this.attempt(() => this.writer.commit());
    }
    this.writer.dispose();
    return this.failure;
  }

  private attempt(action: () => void): void {
    try {
      if (this.failure === undefined) action();
    } catch (error) {
      this.failure = `The trace could not be written to ${this.path}: ${(error as Error).message}`;
    }
  }
}
