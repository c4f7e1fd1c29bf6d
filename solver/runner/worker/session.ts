import { setImmediate as nextTurn } from "node:timers/promises";
import { createAutodiff } from "../../autodiff";
import { describeMethod } from "../../core/options";
import { checkGradient, explainThrown, type Subject } from "../../diagnose";
import { ObjectiveFile } from "../../objective/load-objective";
import { SetupError, StartError } from "../../objective/setup-error";
import type { Finding, SourceSpan } from "../../trace/finding";
import { messageOf } from "../../trace/format";
import { traceFormatVersion, type GradientReport, type HeaderRecord } from "../../trace/records";
import type { Conclusion, Job, WorkerReport } from "../protocol";
import { loadRequestOf } from "../load-request";
import type { Outcome, Refusal } from "../requests";
import { blamingTags, resolveRunOptions } from "../run-options";
import { BestPoint, type Signals } from "../shared-state";
import { Minimization } from "./minimize";
import { createSubject } from "./subject";
import { commonPlace } from "./whereabouts";

/** One job, from reading the user's file to its outcome. */
export class Session {
  subject?: Subject;
  private file?: ObjectiveFile;
  private minimization?: Minimization;
  private running = false;

  constructor(
    private readonly job: Job,
    private readonly signals: Signals,
    private readonly report: (message: WorkerReport) => void,
  ) {}

  async run(): Promise<Outcome<Conclusion | GradientReport | null>> {
    let prepared: { subject: Subject; header: HeaderRecord; best: BestPoint };
    try {
      prepared = await this.prepare();
    } catch (error) {
      return { started: false, refusal: this.refusal(error) };
    }
    const { subject, header, best } = prepared;
    this.subject = subject;
    if (this.job.task === "load") return { started: true, result: null };
    this.report({ type: "header", header });
    if (this.job.task === "gradient")
      return { started: true, result: checkGradient(subject, subject.objective.start) };
    this.minimization = new Minimization(subject, best, this.signals, this.report);
    const result = this.minimization.run();
    // Rejections that the objective left behind show only when the event loop turns.
    if (!result.findings.some(({ severity }) => severity === "error")) await nextTurn();
    return { started: true, result };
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

  private async prepare(): Promise<{ subject: Subject; header: HeaderRecord; best: BestPoint }> {
    const { request } = this.job;
    const autodiff = createAutodiff();
    const file = (this.file = new ObjectiveFile({
      ...loadRequestOf(request),
      instrumenter: autodiff.instrumenter,
      onSource: ({ path, text }) => this.report({ type: "source", path, text }),
    }));
    const options = resolveRunOptions(request, file.declaration.tags);
    file.compile();

    this.running = true;
    this.report({
      type: "loading",
      span: file.declaration.span,
      timeout: options.timeout,
      maxMemory: options.maxMemory,
    });
    const objective = await file.load();
    await nextTurn();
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
      start: file.startText ?? "",
      method,
      gradientSource: options.gradient ?? (objective.userGradient ? "user" : "automatic"),
      gradientDetail: "not reached",
    };
    this.report({ type: "loaded", draft, start: objective.start });
    const subject = createSubject(objective, autodiff, options, this.signals);
    const { source: gradientSource, detail: gradientDetail } = subject.problem;
    return { subject, header: { ...draft, gradientSource, gradientDetail }, best };
  }

  private refusal(error: unknown): Refusal {
    const isOurs = error instanceof SetupError;
    const explained =
      this.running && !(isOurs && (error.span || error instanceof StartError))
        ? this.explain(error)
        : undefined;
    if (!isOurs) {
      const message = explained?.message ?? messageOf(error);
      return {
        message: `The file could not be loaded. ${message}`,
        diagnostics: explained ? [explained] : [],
      };
    }
    const { message } = error;
    const span = error.span ?? explained;
    const refusal: Refusal = {
      message,
      diagnostics: span ? [{ ...span, code: "threw", severity: "error", message }] : [],
    };
    if (error instanceof StartError && this.file) {
      const { name, suggestedStart } = this.file.declaration;
      refusal.needsStart = { function: name, suggestion: suggestedStart };
      if (this.file.startText === undefined) refusal.diagnostics = [];
    }
    return refusal;
  }
}
