import type { Judgement } from "../assess/judge";
import type { Model } from "../model/problem";
import type { EvaluationCounts, RestartReason } from "../terms/records";
import type { SolveHooks } from "../terms/run";

export interface Limits {
  maxEvaluations: number;
  maxIterations: number;
}

export interface LegResult extends Judgement {
  x: Float64Array;
  f: number;
  gradient: Float64Array;
  iterations: number;
  evaluations: EvaluationCounts;
  calls: number;
}

/** One descent on a model, judged at its end. */
export type Leg<Result> = (model: Model, start: Float64Array, limits: Limits, hooks: SolveHooks) => Result;

/** Runs legs on one model after another, as one run: they share its limits, its counts and its numbering. */
export class Legs<Result extends LegResult> {
  private latest?: Result;

  /** `reason` is why a later leg begins, for the trace. */
  constructor(
    private readonly leg: Leg<Result>,
    private readonly limits: Limits,
    private readonly reason: RestartReason,
  ) {}

  run(model: Model, start: Float64Array, hooks: SolveHooks): Result {
    const { latest, limits, reason } = this;
    if (!latest) return (this.latest = this.leg(model, start, limits, hooks));
    const sum = ({ f, g, h = 0 }: EvaluationCounts): EvaluationCounts => {
      const { evaluations: spent } = latest;
      return { f: spent.f + f, g: spent.g + g, ...(h + (spent.h ?? 0) > 0 && { h: h + (spent.h ?? 0) }) };
    };
    const left = {
      maxEvaluations: Math.max(1, limits.maxEvaluations - latest.evaluations.f),
      maxIterations: limits.maxIterations - latest.iterations,
    };
    const next = this.leg(model, start, left, {
      ...hooks,
      onIteration(record, line) {
        const restart = record.k === 0 && { restart: true, restartReason: reason };
        const { f, g } = sum(record.evaluations);
        hooks.onIteration?.(
          { ...record, ...restart, k: latest.iterations + record.k, evaluations: { f, g } },
          line,
        );
      },
    });
    // A leg knows only the share of a limit that was left to it.
    const limit = next.reason === "max-iterations" ? limits.maxIterations : limits.maxEvaluations;
    const isShare = next.reason === "max-iterations" || next.reason === "max-evaluations";
    return (this.latest = {
      ...next,
      message: isShare ? next.message.replace(/\d+/, String(limit)) : next.message,
      iterations: latest.iterations + next.iterations,
      evaluations: sum(next.evaluations),
    });
  }
}
