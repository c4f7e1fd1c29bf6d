import type { DiagnosticCode, SourceSpan } from "../../trace/finding";
import { formatSeconds } from "../../trace/format";
import { formatMegabytes } from "../../trace/limits";
import { heapIsCapped, memoryAdvice } from "../memory-advice";
import type { Halt } from "../protocol";
import type { Signals } from "../shared-state";

export interface Limits {
  timeout?: number;
  maxMemory?: number;
}

/** A reason to end the run by force. Nothing else ever interrupts the worker. */
export interface Alarm {
  needsPlace: boolean;
  explain(span: SourceSpan): Halt;
}

/** Without a `timeout`, these many seconds of silence are a hang. Our own work is silent too, and grows with n. */
const patience = { loading: 20, evaluation: 10, perVariable: 3e-6 };
/** Once asked to stop, user code gets this long to return, or a few times its slowest call. */
const grace = { cancel: 0.3, timeout: 0.5, diagnosis: 5 };
const memory = { base: 3000 * 2 ** 20, perVariable: 400, suspicious: 500 * 2 ** 20 };

const now = (): number => performance.now() / 1000;

function halt(code: DiagnosticCode, message: string): Alarm {
  return {
    needsPlace: true,
    explain: (span) => ({ status: "failed", finding: { ...span, code, severity: "error", message } }),
  };
}

/** Decides, from the worker's heartbeat and the process's memory, when a run has to be ended by force. */
export class Watchdog {
  private readonly startedAt = now();
  private lastBeat: number;
  private lastBeatAt = now();
  private bytesAtLastBeat = process.memoryUsage.rss();
  private slowestCall = 0;
  private stoppingSince?: number;
  private n?: number;

  constructor(
    private readonly signals: Signals,
    private readonly limits: Limits,
  ) {
    this.lastBeat = signals.heartbeat;
  }

  loaded(n: number): void {
    this.n = n;
    this.lastBeatAt = now();
  }

  check(): Alarm | undefined {
    const silence = this.listen();
    const { timeout = Infinity } = this.limits;
    if (!this.signals.stop && now() - this.startedAt > timeout) this.signals.stop = "timeout";
    if (this.signals.stop) this.stoppingSince ??= now();
    return this.checkMemory() ?? this.checkTime(silence);
  }

  /** Returns the seconds since user code was last called or returned. */
  private listen(): number {
    const silence = now() - this.lastBeatAt;
    if (this.signals.heartbeat === this.lastBeat) return silence;
    if (this.n !== undefined) this.slowestCall = Math.max(this.slowestCall, silence);
    this.lastBeat = this.signals.heartbeat;
    this.lastBeatAt = now();
    this.bytesAtLastBeat = process.memoryUsage.rss();
    return 0;
  }

  private checkMemory(): Alarm | undefined {
    const { maxMemory } = this.limits;
    const limit =
      maxMemory === undefined ? memory.base + memory.perVariable * (this.n ?? 0) : maxMemory * 2 ** 20;
    if (process.memoryUsage.rss() <= limit) return undefined;
    const advice = memoryAdvice(!heapIsCapped() || limit < memory.base);
    return halt(
      "threw",
      `The run ran out of memory: it passed ${formatMegabytes(limit)} while it was here. ${advice}`,
    );
  }

  private checkTime(silence: number): Alarm | undefined {
    const { timeout } = this.limits;
    const stopping = now() - (this.stoppingSince ?? Infinity);
    if (this.signals.stop === "cancel") {
      return stopping > grace.cancel
        ? { needsPlace: false, explain: () => ({ status: "cancelled" }) }
        : undefined;
    }
    if (timeout === undefined) return silence > this.allowedSilence() ? this.hang(silence) : undefined;
    if (stopping >= 0 && silence > Math.max(grace.timeout, 3 * this.slowestCall)) return this.hang(silence);
    if (stopping < grace.diagnosis) return undefined;
    return { needsPlace: false, explain: () => ({ status: "limit" }) };
  }

  private allowedSilence(): number {
    if (this.n === undefined) return patience.loading;
    return Math.max(patience.evaluation + patience.perVariable * this.n, 20 * this.slowestCall);
  }

  private hang(silence: number): Alarm {
    const grown = process.memoryUsage.rss() - this.bytesAtLastBeat;
    if (grown > memory.suspicious) {
      return halt(
        "threw",
        `The run was running out of memory: this code took ${formatMegabytes(grown)} and did not return. ` +
          memoryAdvice(false),
      );
    }
    const what = this.n === undefined ? "The file's top-level code" : "One evaluation";
    return halt(
      "timeout",
      `${what} was still running here after ${formatSeconds(Math.round(silence * 10) / 10)}. ` +
        "Check that every loop ends, also for NaN. If the code is only slow, set a longer timeout.",
    );
  }
}
