import type { Judgement } from "../assess/judge";
import type { Model } from "../model/problem";
import type { EvaluationCounts, RestartReason } from "../terms/records";
import type { SolveHooks } from "../terms/run";
import type { Limits } from "../terms/verdict";
import { Ledger } from "./ledger";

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
  private readonly ledger: Ledger;
  private isFirst = true;

  /** `reason` is why a later leg begins, for the trace. */
  constructor(
    private readonly leg: Leg<Result>,
    limits: Limits,
    private readonly reason: RestartReason,
  ) {
    this.ledger = new Ledger(limits);
  }

  run(model: Model, start: Float64Array, hooks: SolveHooks): Result {
    const { ledger, reason } = this;
    const left = { ...ledger.left, maxEvaluations: Math.max(1, ledger.left.maxEvaluations) };
    const onIteration: SolveHooks["onIteration"] = (record, line) =>
      hooks.onIteration?.(ledger.renumbered(record, reason), line);
    const result = this.leg(model, start, left, this.isFirst ? hooks : { ...hooks, onIteration });
    this.isFirst = false;
    ledger.charge(result.evaluations, result.iterations);
    return ledger.restated({ ...result, iterations: ledger.iterations, evaluations: ledger.evaluations });
  }
}
