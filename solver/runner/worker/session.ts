import { setImmediate as nextTurn } from "node:timers/promises";
import { createAutodiff } from "../../autodiff";
import { describeMethod } from "../../core/options";
import { checkGradient, explainThrown, type Subject } from "../../diagnose";
import type { TagExpression } from "../../objective/expression";
import { ObjectiveFile } from "../../objective/load-objective";
import type { Objective } from "../../objective/objective";
import { spanOnly, type Finding, type SourceSpan } from "../../trace/finding";
import { messageOf } from "../../trace/format";
import { traceFormatVersion, type GradientReport, type HeaderRecord } from "../../trace/records";
import { maxListedBounds, type LimitsRecord } from "../../trace/region";
import { toArgument, toArray, toLiteral } from "../../trace/shape";
import type { Conclusion, Job, WorkerReport } from "../protocol";
import { ignoredTags } from "../ignored-tags";
import { loadRequestOf } from "../load-request";
import type { Outcome, Refusal } from "../requests";
import { blamingTags, resolveRunOptions, type RunOptions } from "../run-options";
import { seedRandom } from "../seed-random";
import { BestPoint, type Signals } from "../shared-state";
import { withDataHint } from "./data-hint";
import { Minimization } from "./minimize";
import { refusalOf } from "./refusal";
import { createSubject } from "./subject";
import { commonPlace } from "./whereabouts";

export type Done = Outcome<Conclusion | GradientReport | null>;

interface Prepared {
  subject: Subject;
  header: HeaderRecord;
  best: BestPoint;
}

export function ownFailure(error: unknown): Done {
  return {
    started: false,
    refusal: { message: `Downhill failed while it ran: ${messageOf(error)}`, diagnostics: [] },
  };
}

/** A longer start would swamp the header that carries it. */
const maxWrittenVariables = 1000;

const startFromCall = ({ shape, start }: Objective): string =>
  start.length <= maxWrittenVariables ? toLiteral(toArgument(shape, start)) : "";

function regionRecord({ n, region }: Objective): LimitsRecord {
  const box = region?.bounds;
  return {
    ...(box && n <= maxListedBounds && { lower: toArray(box.lower), upper: toArray(box.upper) }),
    fixed: [...(region?.fixed ?? [])],
    constraints: (region?.constraints ?? []).map(({ text }) => text),
  };
}

/** One job, from reading the user's file to its outcome. */
export class Session {
  subject?: Subject;
  private file?: ObjectiveFile;
  private minimization?: Minimization;
  private readonly autodiff = createAutodiff();
  private onIdle?: () => void;
  private running = false;

  constructor(
    private readonly job: Job,
    private readonly signals: Signals,
    private readonly report: (message: WorkerReport) => void,
  ) {}

  /**
   * With `finish`, which must not return, a nested function is minimized inside the program's own call of it.
   * The program then never resumes, and neither does this promise settle.
   */
  async run(finish?: (outcome: Done) => never): Promise<Done> {
    let prepared: Prepared;
    try {
      const { file, options } = this.open();
      const hold = (build: () => Objective): void =>
        finish?.(this.workHeld(() => this.prepare(build(), options)));
      const objective = await file.load({
        idle: () => this.idle(),
        hold,
        onVia: (via) => this.announceVia(file, via),
        patienceSeconds: options.timeout && options.timeout / 2,
      });
      await nextTurn();
      prepared = this.prepare(objective, options);
    } catch (error) {
      return { started: false, refusal: this.refusal(error) };
    }
    const result = this.work(prepared);
    // Rejections that the objective left behind show only when the event loop turns.
    if (result && "findings" in result && !result.findings.some(({ severity }) => severity === "error"))
      await nextTurn();
    return { started: true, result };
  }

  /** The event loop has run dry. Returns false unless loading was waiting for that. */
  wake(): boolean {
    const { onIdle } = this;
    this.onIdle = undefined;
    if (onIdle) setImmediate(onIdle);
    return onIdle !== undefined;
  }

  /** True for an error in a callback that fails only for want of a host's global. The run then goes on. */
  excuses(error: unknown): boolean {
    const { file } = this;
    if (!file) return false;
    return file.loader.skipper.excuses(
      error,
      spanOnly(explainThrown(file.loader, error, file.declaration.span)),
    );
  }

  /** Where the guard found user code before it broke the run off. What the run had done is sent too. */
  locate(stacks: string[]): SourceSpan | undefined {
    this.minimization?.flush();
    return this.file && commonPlace(this.file.loader, stacks);
  }

  explain(error: unknown): Finding | undefined {
    this.minimization?.flush();
    return this.file && explainThrown(this.file.loader, error, this.file.declaration.span);
  }

  private idle(): Promise<void> {
    return new Promise((resolve) => (this.onIdle = resolve));
  }

  private workHeld(prepare: () => Prepared): Done {
    let prepared: Prepared;
    try {
      prepared = prepare();
    } catch (error) {
      return { started: false, refusal: this.refusal(error) };
    }
    try {
      return { started: true, result: this.work(prepared) };
    } catch (error) {
      // It must not reach the user's program, which might catch it and go on.
      return ownFailure(error);
    }
  }

  private work({ subject, header, best }: Prepared): Conclusion | GradientReport | null {
    this.subject = subject;
    if (this.job.task === "load") return null;
    this.report({ type: "header", header });
    if (this.job.task === "gradient") return checkGradient(subject, subject.objective.start);
    this.minimization = new Minimization(subject, best, this.signals, this.report);
    const conclusion = this.minimization.run();
    return this.file ? withDataHint(conclusion, subject.objective, this.file.declaration) : conclusion;
  }

  private open(): { file: ObjectiveFile; options: RunOptions } {
    const { request } = this.job;
    const warn = (finding: Finding): void => this.report({ type: "warning", finding });
    const file = (this.file = new ObjectiveFile({
      ...loadRequestOf(request),
      instrumenter: this.autodiff.instrumenter,
      onSource: ({ path, text }) => this.report({ type: "source", path, text }),
      onWarning: warn,
    }));
    const options = resolveRunOptions(request, file.declaration.tags);
    if (options.solver.seed !== undefined) seedRandom(options.solver.seed);
    ignoredTags(file.declaration.tags).forEach(warn);
    file.compile();

    this.running = true;
    this.report({
      type: "loading",
      span: file.declaration.span,
      timeout: options.timeout,
      maxMemory: options.maxMemory,
    });
    return { file, options };
  }

  private announceVia({ declaration: { name, span } }: ObjectiveFile, via: TagExpression): void {
    const message =
      `${via.label} was still running when its time ran out, and had not arrived at ${name}. ` +
      "Check that every loop and every wait ends. If it is only slow, set a longer timeout.";
    const related = [{ ...span, message: `On the way to ${name}.` }];
    this.report({
      type: "via",
      finding: { ...(via.span ?? span), code: "timeout", severity: "error", message, related },
    });
  }

  private prepare(objective: Objective, options: RunOptions): Prepared {
    const method = blamingTags(options, () => describeMethod(options.solver, objective.n));
    const best = BestPoint.at(objective.start);
    this.report({ type: "best-point", buffer: best.buffer });
    const draft: HeaderRecord = {
      type: "header",
      format: "downhill-trace",
      version: traceFormatVersion,
      file: objective.span.file,
      function: objective.name,
      startedAt: new Date().toISOString(),
      n: objective.n,
      shape: objective.shape,
      start: this.file?.problem.start?.text ?? startFromCall(objective),
      ...(objective.maximize && { maximize: true }),
      ...(options.solver.global && { global: true }),
      ...(objective.reached && { reached: objective.reached }),
      ...(objective.region && { region: regionRecord(objective) }),
      method,
      gradientSource: options.gradient ?? (objective.userGradient ? "user" : "automatic"),
      gradientDetail: "not reached",
    };
    this.report({ type: "loaded", draft, start: objective.start });
    const subject = createSubject(objective, this.autodiff, options, this.signals);
    const { source: gradientSource, detail: gradientDetail } = subject.problem;
    return { subject, header: { ...draft, gradientSource, gradientDetail }, best };
  }

  private refusal(error: unknown): Refusal {
    return refusalOf(error, this.file?.declaration, (thrown) =>
      this.running ? this.explain(thrown) : undefined,
    );
  }
}
