import { isDeepStrictEqual } from "node:util";
import type { Finding } from "../trace/finding";
import type { InspectionAnswer, InspectionKind, InspectionQuery, RunPoint } from "../trace/inspection";
import type { GradientReport, HeaderRecord, IterationRecord } from "../trace/records";
import { oppositeAnswer, oppositeGradient, oppositeIteration } from "../trace/sign";
import { Connection, type Ending, type RunnerSource } from "./connection";
import { unpackIterations } from "./packing";
import type { Checkpoint, Conclusion, DebugJob, Halt, Job, Question, Report } from "./protocol";
import type { Debuggee, Outcome, Run, RunListener, RunRequest } from "./requests";
import { beforeSolving, cancelledMessage, outOfTimeMessage, resultRecord } from "./result";
import { randomSeed } from "./seed-random";

/** What a run needs from its supervisor. */
export interface RunHost extends RunnerSource {
  /** Offers a finished run's process for parking. The host closes it when it has too many. */
  park(connection: Connection): void;
  launchDebuggee(job: DebugJob, listener?: RunListener): Promise<Debuggee>;
}

/** A hang in `@via`: at the code that was running, or at the tag when none was. */
function inVia(hang: Finding, { message, related = [], ...tag }: Finding): Finding {
  const isIdle = related.some(
    ({ file, line, column }) => file === hang.file && line === hang.line && column === hang.column,
  );
  return isIdle ? { ...tag, message } : { ...hang, message, related };
}

export class SupervisedRun<T> implements Run<T> {
  readonly outcome: Promise<Outcome<T>>;
  readonly sources: Record<string, string> = {};
  private readonly seed: number;
  private readonly iterations: NonNullable<Question["iteration"]>[] = [];
  private connection: Connection;
  private draftHeader?: HeaderRecord;
  private header?: HeaderRecord;
  private best?: Checkpoint;
  private resultPoint?: Float64Array;
  private readonly warnings: Finding[] = [];
  private viaHang?: Finding;
  private isBent = false;
  private finished = false;
  private disposed = false;
  private questions: Promise<unknown>;

  constructor(
    private readonly task: Job["task"],
    private readonly request: RunRequest,
    private readonly listener: RunListener,
    private readonly host: RunHost,
  ) {
    this.seed = request.seed ?? randomSeed();
    this.connection = new Connection(host, { task, request, seed: this.seed }, (report) =>
      this.receive(report),
    );
    this.questions = this.outcome = this.connection.ending.then((ending) => this.conclude(ending));
  }

  get parked(): boolean {
    return this.finished && this.connection.runner.isAlive;
  }

  cancel(): void {
    if (!this.finished) this.connection.cancel();
  }

  dispose(): void {
    this.disposed = true;
    this.connection.close();
  }

  inspect<K extends InspectionKind>(query: InspectionQuery<K>): Promise<InspectionAnswer<K>> {
    const answer = this.questions
      .then(() => this.ask(query as InspectionQuery))
      .then((sampled) => (this.header?.maximize ? oppositeAnswer(sampled) : sampled));
    this.questions = answer.catch(() => undefined);
    return answer as Promise<InspectionAnswer<K>>;
  }

  async debug(point: RunPoint, listener?: RunListener): Promise<Debuggee> {
    const x = await this.pointAt(point, (query) => this.inspect(query));
    const term = "term" in point ? await this.inspect<"term">({ kind: "term", ...point }) : undefined;
    if (term && !term.stop) throw new Error("No statement of your own code makes this term.");
    const job = { request: this.frozenRequest(), seed: this.seed, x, stop: term?.stop };
    return this.host.launchDebuggee(job, listener);
  }

  private async pointAt(
    point: RunPoint,
    ask: (query: InspectionQuery) => Promise<InspectionAnswer>,
  ): Promise<number[]> {
    if ("x" in point) return point.x;
    if ("term" in point) return Array.from(this.resultPoint ?? []);
    const { x, direction } = this.iterations[point.k] ?? {};
    if (x && direction && point.trial === undefined)
      return x.map((value, i) => value + point.alpha * direction[i]);
    return ((await ask({ kind: "point", ...point })) as InspectionAnswer<"point">).x;
  }

  /** The request with the files as this run saw them, whatever has been edited since. */
  private frozenRequest(): RunRequest {
    return { ...this.request, overlays: { ...this.request.overlays, ...this.sources } };
  }

  private async questionOf(query: InspectionQuery): Promise<Question> {
    if (query.kind === "path") return { query, iteration: this.iterations.at(-1) };
    if ("k" in query) return { query, iteration: this.iterations[query.k] };
    if (query.kind !== "values" || !query.point || "term" in query.point)
      return { query, x: this.resultPoint };
    const x = await this.pointAt(query.point, (inner) => this.ask(inner));
    return { query: { kind: "values" }, x: Float64Array.from(x) };
  }

  private async ask(query: InspectionQuery): Promise<InspectionAnswer> {
    if (this.disposed) throw new Error("The run has been closed.");
    const question = await this.questionOf(query);
    try {
      if (this.parked) return await this.connection.ask(question);
    } catch (error) {
      if (this.connection.wasAccepted || this.disposed) throw error;
    }

    const job: Job = { task: "load", request: this.frozenRequest(), seed: this.seed };
    this.connection = new Connection(this.host, job, () => {});
    const ending = await this.connection.ending;
    try {
      if (ending.type === "halt") throw new Error(ending.halt.finding?.message ?? "The run has been closed.");
      if (!ending.outcome.started) throw new Error(ending.outcome.refusal.message);
      return await this.connection.ask(question);
    } finally {
      this.parkOrClose(ending);
    }
  }

  private receive(report: Report): void {
    switch (report.type) {
      case "source":
        this.sources[report.path] = report.text;
        return;
      case "warning":
        // A timer may fail in the same way on every tick.
        if (!this.warnings.some((known) => isDeepStrictEqual(known, report.finding)))
          this.warnings.push(report.finding);
        return;
      case "via":
        this.viaHang = report.finding;
        return;
      case "loaded":
        this.viaHang = undefined;
        this.draftHeader = report.draft;
        this.best ??= beforeSolving(report.start);
        return;
      case "header":
        return this.announce(report.header);
      case "iterations":
        return this.addIterations(unpackIterations(report.packed));
      case "checkpoint":
        this.best = report.checkpoint;
        return;
      case "output":
        return this.listener.onOutput?.(report.text, report.stream);
    }
  }

  private announce(header: HeaderRecord): void {
    this.header = header;
    this.listener.onHeader?.(header);
  }

  private addIterations(records: IterationRecord[]): void {
    for (const { k, f, x, direction, restartReason } of records) {
      // Where limits bend the lines, a point and a direction do not tell where a trial was, and only a replay does.
      this.isBent ||= this.header?.region !== undefined || restartReason === "wall";
      this.iterations.push(this.isBent ? { k, f } : { k, f, x, direction });
    }
    this.listener.onIterations?.(this.header?.maximize ? records.map(oppositeIteration) : records);
  }

  private conclude(ending: Ending): Outcome<T> {
    this.finished = true;
    const outcome = ending.type === "done" ? ending.outcome : this.salvage(ending.halt);
    this.best = undefined;
    if (!outcome.started) {
      this.connection.close();
      return { started: false, refusal: this.withWarnings(outcome.refusal) };
    }
    if (this.task !== "minimize" || !this.header) {
      this.connection.close();
      const report = this.withWarnings(outcome.result as GradientReport);
      return { started: true, result: (this.header?.maximize ? oppositeGradient(report) : report) as T };
    }
    const conclusion = outcome.result as Conclusion;
    this.resultPoint = conclusion.point.x;
    if (conclusion.status === "cancelled") this.connection.close();
    else this.parkOrClose(ending);
    return { started: true, result: this.withWarnings(resultRecord(this.header, conclusion)) as T };
  }

  /** The root cause stays first, and notes stay last. */
  private withWarnings<Found extends { diagnostics: Finding[] }>(found: Found): Found {
    const { diagnostics } = found;
    const at = diagnostics.findLastIndex(({ severity }) => severity !== "info") + 1;
    return { ...found, diagnostics: diagnostics.toSpliced(at, 0, ...this.warnings) };
  }

  private parkOrClose(ending: Ending): void {
    const { connection } = this;
    if (ending.type === "halt" || !ending.canPark) return connection.close();
    void connection.runner.ended.then(() => this.parked || this.listener.onUnparked?.());
    this.host.park(connection);
  }

  /** The outcome of a run that was ended by force: its cause, and the best point that it had reached. */
  private salvage({ status, finding: cause }: Halt): Outcome<Conclusion> {
    const finding = cause?.code === "timeout" && this.viaHang ? inVia(cause, this.viaHang) : cause;
    const message = finding?.message ?? (status === "limit" ? outOfTimeMessage : cancelledMessage);
    const findings = finding ? [finding] : [];
    if (this.task === "minimize" && !this.header && this.draftHeader) this.announce(this.draftHeader);
    if (this.task === "minimize" && this.header && this.best) {
      const point = { ...this.best, iterations: Math.max(this.best.iterations, this.iterations.length) };
      const { gradientSource, gradientDetail } = this.header;
      return { started: true, result: { point, gradientSource, gradientDetail, status, message, findings } };
    }
    const cancelled = status === "cancelled";
    return {
      started: false,
      refusal: { message: cancelled ? "The run was cancelled." : message, diagnostics: findings, cancelled },
    };
  }
}
