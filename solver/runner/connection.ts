import type { SourceSpan } from "../trace/finding";
import type { InspectionAnswer } from "../trace/inspection";
import { memoryCrash } from "./memory-advice";
import type { Command, Halt, Job, Question, Report } from "./protocol";
import { outOfMemory, type RunnerProcess } from "./runner-process";

export type Runner = RunnerProcess<Command, Report>;

export type Ending = Extract<Report, { type: "done" | "halt" }>;

export interface RunnerSource {
  takeRunner(): Runner;
  /** A new runner in place of a spare that proved dead. Undefined when no spares are kept. */
  replaceSpare(): Runner | undefined;
}

/** If even the guard does not answer a cancel within this time, its process is killed. */
const cancelMilliseconds = 3000;

/** One job on one runner. However the runner ends, what was asked of it gets an answer. */
export class Connection {
  readonly ending: Promise<Ending>;
  runner!: Runner;
  /** Whether the last job or question arrived. A process may be dead for a while before that is reported. */
  wasAccepted = false;
  private finish!: (ending: Ending) => void;
  private answered?: (report: Extract<Report, { type: "answer" }>) => void;
  private span?: SourceSpan;
  private announced?: Halt;
  private cancelled = false;

  constructor(
    source: RunnerSource,
    private readonly job: Job,
    private readonly onReport: (report: Report) => void,
  ) {
    this.ending = new Promise((resolve) => (this.finish = resolve));
    this.start(source.takeRunner(), source);
  }

  /** One question at a time. */
  ask(question: Question): Promise<InspectionAnswer> {
    return new Promise((resolve, reject) => {
      this.answered = ({ answer, error }) => (answer ? resolve(answer) : reject(new Error(error)));
      this.wasAccepted = false;
      this.runner.send({ type: "question", question });
    });
  }

  cancel(): void {
    this.cancelled = true;
    this.runner.send({ type: "cancel" });
    const timer = setTimeout(() => this.runner.kill(), cancelMilliseconds);
    void this.ending.then(() => clearTimeout(timer));
  }

  close(): void {
    this.cancelled = true;
    this.runner.kill();
  }

  private start(runner: Runner, source?: RunnerSource): void {
    this.runner = runner;
    runner.listener = {
      onMessage: (report) => this.receive(report),
      onOutput: (text, stream) => this.onReport({ type: "output", text, stream }),
      onEnd: (how) => {
        if (this.cancelled) return this.halt({ status: "cancelled" });
        const isJobUntouched = !this.wasAccepted && !this.answered;
        const replacement = isJobUntouched ? source?.replaceSpare() : undefined;
        if (replacement) this.start(replacement);
        else this.halt(this.announced ?? this.crash(how));
      },
    };
    runner.send({ type: "job", job: this.job });
  }

  private receive(report: Report): void {
    if (report.type === "accepted") this.wasAccepted = true;
    else if (report.type === "loading") this.span = report.span;
    else if (report.type === "halting") this.announced = report.halt;
    else if (report.type === "child") this.runner.children[report.running ? "add" : "delete"](report.pid);
    else if (report.type === "done") this.finish(report);
    else if (report.type === "halt") this.halt(report.halt);
    else if (report.type === "answer") this.answered?.(report);
    else this.onReport(report);
  }

  private halt(halt: Halt): void {
    this.runner.kill();
    this.finish({ type: "halt", halt });
    this.answered?.({ type: "answer", error: halt.finding?.message ?? "The run's process has ended." });
  }

  private crash(how: string): Halt {
    const span = this.span ?? { file: this.job.request.file, line: 1, column: 1, endLine: 1, endColumn: 1 };
    const cause =
      how === outOfMemory ? memoryCrash() : { message: `The process that runs your code ${how}.` };
    return { status: "failed", finding: { ...span, code: "threw", severity: "error", ...cause } };
  }
}
