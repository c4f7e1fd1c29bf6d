import type { EvaluationCounts, IterationRecord, RestartReason } from "../terms/records";
import { limitReached, type Limits, type Verdict } from "../terms/verdict";

/** What the legs of one run have spent of its limits. A leg is one descent, and counts its own work from 0. */
export class Ledger {
  iterations = 0;
  evaluations: EvaluationCounts = { f: 0, g: 0 };

  constructor(readonly limits: Limits) {}

  get left(): Limits {
    return {
      maxEvaluations: this.limits.maxEvaluations - this.evaluations.f,
      maxIterations: this.limits.maxIterations - this.iterations,
    };
  }

  /** The run's counts, with those of a leg that is under way. */
  totalWith(leg?: EvaluationCounts): EvaluationCounts {
    const { f, g, h: before = 0 } = this.evaluations;
    const h = before + (leg?.h ?? 0);
    return { f: f + (leg?.f ?? 0), g: g + (leg?.g ?? 0), ...(h > 0 && { h }) };
  }

  charge(evaluations: EvaluationCounts | undefined, iterations = 0): void {
    this.evaluations = this.totalWith(evaluations);
    this.iterations += iterations;
  }

  /** An iteration of the leg under way, as the whole run numbers it. `reason` is why that leg began. */
  renumbered(record: IterationRecord, reason: RestartReason): IterationRecord {
    const { f, g } = this.totalWith(record.evaluations);
    const restart = record.k === 0 && { restart: true, restartReason: reason };
    return { ...record, k: this.iterations + record.k, evaluations: { f, g }, ...restart };
  }

  /** The verdict as the whole run would give it, since a leg knows only the share of a limit that was left to it. */
  restated<Kind extends Verdict>(verdict: Kind): Kind {
    const { reason, status } = verdict;
    const isShare = status === "limit" && (reason === "max-evaluations" || reason === "max-iterations");
    return isShare ? { ...verdict, message: limitReached(reason, this.limits).message } : verdict;
  }
}
