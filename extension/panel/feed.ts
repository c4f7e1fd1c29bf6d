import type { Trace } from "../../solver/trace/records";
import { maxBatchIterations, type RecordBatch } from "../../webview/messages";

/** Sends one run's trace to the panel in batches, each once the one before has left. */
export class Feed {
  private headerSent = false;
  private iterationsSent = 0;
  private resultSent = false;
  private sending = false;
  private stopped = false;

  constructor(
    private readonly runId: string,
    private readonly send: (batch: RecordBatch) => Promise<unknown>,
  ) {}

  /** Sends whatever the panel lacks, also what arrives meanwhile. */
  async catchUp(trace: Trace): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    try {
      for (let batch = this.next(trace); batch && !this.stopped; batch = this.next(trace))
        await this.send(batch);
    } finally {
      this.sending = false;
    }
  }

  stop(): void {
    this.stopped = true;
  }

  private next(trace: Trace): RecordBatch | undefined {
    const header = this.headerSent ? undefined : trace.header;
    const iterations = trace.iterations.slice(this.iterationsSent, this.iterationsSent + maxBatchIterations);
    this.headerSent = true;
    this.iterationsSent += iterations.length;
    const isLast = this.iterationsSent === trace.iterations.length && !this.resultSent;
    // The panel rebuilds the argument from x, which halves a large result.
    const result = isLast && trace.result ? { ...trace.result, argument: undefined } : undefined;
    if (result) this.resultSent = true;
    return header || result || iterations.length > 0
      ? { runId: this.runId, header, iterations, result }
      : undefined;
  }
}
