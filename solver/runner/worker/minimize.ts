import { solve, type SolveResult } from "../../core/solve";
import { checkedModel, checkStart, diagnoseRun, holdingOf, RunLog, type Subject } from "../../diagnose";
import { stoppedSearch } from "../../diagnose/verdict";
import type { Finding } from "../../trace/finding";
import { searchRecord } from "../../trace/minima";
import { IterationPacker } from "../packing";
import type { Checkpoint, Conclusion, Report } from "../protocol";
import { beforeSolving, cancelledMessage, outOfTimeMessage } from "../result";
import type { BestPoint, Signals } from "../shared-state";

const batchMilliseconds = 50;

/** One minimization: check the start, solve while streaming the iterations, diagnose. */
export class Minimization {
  private readonly packer = new IterationPacker();
  private readonly log = new RunLog();
  private flushAt = 0;

  constructor(
    private readonly subject: Subject,
    private readonly best: BestPoint,
    private readonly signals: Signals,
    private readonly report: (message: Report) => void,
  ) {}

  /** Sends the iterations that are waiting. */
  flush(): void {
    this.flushAt = performance.now() + batchMilliseconds;
    if (!this.packer.isEmpty) this.report({ type: "iterations", packed: this.packer.take() });
  }

  run(): Conclusion {
    const { calls } = this.subject;
    calls.onCall = (count) => {
      this.signals.beat();
      this.best.calls = count;
    };
    const { point, ...verdict } = this.conclude();
    return { ...verdict, point: { ...point, calls: calls.count } };
  }

  private conclude(): Conclusion {
    const { model, objective, options, problem } = this.subject;
    const startFindings = checkStart(this.subject);
    const failure = startFindings.find(({ severity }) => severity === "error");
    const gradientUsed = (): Pick<Conclusion, "gradientSource" | "gradientDetail"> => ({
      gradientSource: problem.source,
      gradientDetail: problem.detail,
    });
    if (failure) {
      const findings = [...startFindings, ...problem.findings];
      return {
        point: this.startPoint(),
        ...gradientUsed(),
        status: "failed",
        message: failure.message,
        findings,
      };
    }

    this.best.resetCounts();
    const startedAt = performance.now();
    const result = solve(checkedModel(model, startFindings), objective.start, options, {
      shouldStop: () => {
        this.signals.beat();
        return this.signals.stop !== undefined;
      },
      onEvaluation: (x, f, gradient, isInfeasible) => this.best.offer(x, isInfeasible ? NaN : f, gradient),
      onIteration: (record, line) => {
        this.best.countIteration();
        this.log.observe(record, line);
        this.packer.add(record, line);
        if (performance.now() >= this.flushAt) this.flush();
      },
    });
    const seconds = (performance.now() - startedAt) / 1000;
    this.flush();
    const { x, f, gradientNorm, iterations, evaluations, calls } = result;
    const point = { x, f, gradientNorm, iterations, evaluations, calls, seconds };
    const search = searchRecord(result, objective.maximize);
    return { point, search, ...gradientUsed(), ...this.diagnose(result, startFindings) };
  }

  private diagnose(
    result: SolveResult,
    startFindings: Finding[],
  ): Pick<Conclusion, "status" | "message" | "findings" | "holding" | "uncertainty"> {
    if (result.status !== "cancelled")
      return {
        status: result.status,
        ...diagnoseRun(this.subject, { result, startFindings, log: this.log }),
      };
    const findings = [...startFindings, ...this.subject.problem.findings];
    const holding = holdingOf(this.subject, result);
    if (this.signals.stop === "cancel")
      return {
        status: "cancelled",
        message: stoppedSearch(this.subject.objective, result) ?? cancelledMessage,
        findings,
        holding,
      };
    const { span } = this.subject.objective;
    const timeout: Finding = { ...span, code: "timeout", severity: "warning", message: outOfTimeMessage };
    return { status: "limit", message: outOfTimeMessage, findings: [timeout, ...findings], holding };
  }

  /** The start with its value, for a run that ends before the solver begins. */
  private startPoint(): Checkpoint {
    const { objective } = this.subject;
    try {
      return beforeSolving(objective.start, objective.value(objective.start));
    } catch {
      // The findings already say why it has no value.
      return beforeSolving(objective.start);
    }
  }
}
