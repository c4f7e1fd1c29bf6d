import { dirname } from "node:path";
import type { CancellationToken } from "vscode-languageserver";
import { identityOf } from "../objective/source-text";
import type { Debuggee, Outcome, Run, RunListener, RunRequest } from "../runner/requests";
import { runOptionSpecs } from "../runner/run-options";
import type { Supervisor } from "../runner/supervisor";
import type { InspectionAnswer, InspectionQuery, RunPoint } from "../trace/inspection";
import type { GradientReport, IterationRecord, ResultRecord } from "../trace/records";
import type { Documents } from "./documents";
import type { Mark, Marks } from "./marks";
import { maxLogged, type Ending, type Launch, type RunEvent } from "./protocol";

const settingNames = new Set<string>(["start", ...runOptionSpecs.map((spec) => spec.name)]);

const isLogged = ({ k, evaluations }: IterationRecord): boolean =>
  k < maxLogged.iterations && evaluations.f <= maxLogged.evaluations;

type AnyRun = Run<ResultRecord | GradientReport>;

/** The runs that the extension has started and not yet released. */
export class Runs {
  private readonly runs = new Map<string, AnyRun>();
  private readonly debuggees = new Map<number, Debuggee>();

  constructor(
    private readonly supervisor: Supervisor,
    private readonly documents: Documents,
    private readonly marks: Marks,
    private readonly notify: (event: RunEvent) => void,
  ) {}

  minimize(launch: Launch, token: CancellationToken): Promise<Ending<ResultRecord>> {
    const run = this.supervisor.minimize(this.toRequest(launch), this.listener(launch.id));
    return this.follow(launch, "run", run, token);
  }

  checkGradient(launch: Launch, token: CancellationToken): Promise<Ending<GradientReport>> {
    const run = this.supervisor.checkGradient(this.toRequest(launch), this.listener(launch.id));
    return this.follow(launch, "gradient", run, token);
  }

  isParked(id: string): boolean {
    return this.runs.get(id)?.parked ?? false;
  }

  /** Whether the run is still held, and its files read as they did. */
  isCurrent(id: string): boolean {
    const run = this.runs.get(id);
    return run !== undefined && !this.isOutdated(run);
  }

  async inspect(id: string, query: InspectionQuery): Promise<InspectionAnswer> {
    const run = this.require(id);
    const wasParked = run.parked;
    const answer = await run.inspect(query);
    if (run.parked !== wasParked) this.notify({ id, type: "parked", parked: run.parked });
    return answer;
  }

  async debug(id: string, point: RunPoint): Promise<{ port: number }> {
    const run = this.require(id);
    if (this.isOutdated(run)) {
      throw new Error(
        "The code has changed since this run, so the debugger would show the wrong lines. Run it again.",
      );
    }
    const debuggee = await run.debug(point);
    const { port } = debuggee;
    this.debuggees.set(port, debuggee);
    void debuggee.exited.then(() => this.debuggees.delete(port));
    return { port };
  }

  endDebuggee(port: number): void {
    this.debuggees.get(port)?.kill();
  }

  release(id: string): void {
    this.runs.get(id)?.dispose();
    this.runs.delete(id);
    this.marks.remove(id);
  }

  private require(id: string): AnyRun {
    const run = this.runs.get(id);
    if (!run) throw new Error("The process of this run is gone. Run it again.");
    return run;
  }

  private toRequest(launch: Launch): RunRequest {
    const file = this.documents.pathOf(this.documents.require(launch.uri));
    return {
      file,
      function: launch.function,
      overlays: this.documents.overlays(launch.overlays),
      cwd: launch.cwd ?? dirname(file),
      settings: Object.fromEntries(
        Object.entries(launch.settings).filter(([name]) => settingNames.has(name)),
      ),
      overrides: launch.overrides,
      seed: launch.seed,
    };
  }

  private listener(id: string): RunListener {
    return {
      onHeader: (header) => this.notify({ id, type: "header", header }),
      onIterations: (batch) => {
        const iterations = batch.filter(isLogged);
        if (iterations.length > 0) this.notify({ id, type: "iterations", iterations });
        if (iterations.length === batch.length) return;
        const { k, f } = batch[batch.length - 1];
        this.notify({ id, type: "unlogged", latest: { k, f } });
      },
      onOutput: (text) => this.notify({ id, type: "output", text }),
      onUnparked: () => this.notify({ id, type: "parked", parked: false }),
    };
  }

  private isOutdated(run: AnyRun): boolean {
    return Object.entries(run.sources).some(([path, text]) => !this.documents.stillReads(path, text));
  }

  private async follow<T extends ResultRecord | GradientReport>(
    launch: Launch,
    kind: Mark["kind"],
    run: Run<T>,
    token: CancellationToken,
  ): Promise<Ending<T>> {
    const { id, uri } = launch;
    this.runs.set(id, run);
    if (!launch.unmarked) this.marks.begin({ id, kind, uri, function: launch.function });
    const cancellation = token.onCancellationRequested(() => run.cancel());
    const outcome = await run.outcome;
    cancellation.dispose();

    const outdated = this.isOutdated(run);
    if (outdated || (!outcome.started && outcome.refusal.cancelled)) this.marks.remove(id);
    else this.marks.end(id, endingMark(outcome, run.sources));
    const sources = Object.keys(run.sources).map((path) => this.documents.uriOf(path));
    return { outcome, outdated, sources: [...new Set([uri, ...sources])], parked: run.parked };
  }
}

function endingMark(
  outcome: Outcome<ResultRecord | GradientReport>,
  texts: AnyRun["sources"],
): NonNullable<Mark["ended"]> {
  const sources = new Map(Object.entries(texts).map(([path, text]) => [identityOf(path), text]));
  if (!outcome.started) return { sources, findings: outcome.refusal.diagnostics };
  const { result } = outcome;
  return { sources, findings: result.diagnostics, result: "status" in result ? result : undefined };
}
