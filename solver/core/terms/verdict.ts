import type { Status } from "./records";
import type { StopReason } from "./run";

/** The rows of the constraints that pull against each other, and the variables whose bounds are caught between them. */
export interface Conflict {
  rows: number[];
  variables: number[];
}

/** Why a run stops, and its status unless the judge finds otherwise. Only the judge says "converged". */
export interface Verdict {
  status: Status;
  reason: StopReason;
  message: string;
  /** With reason "threw": what the problem threw, and at which point. */
  thrown?: { error: unknown; x: Float64Array };
  /** With the status "infeasible". */
  conflict?: Conflict;
}

export interface Limits {
  maxEvaluations: number;
  maxIterations: number;
}

export function limitReached(reason: "max-evaluations" | "max-iterations", limits: Partial<Limits>): Verdict {
  const limit =
    reason === "max-evaluations"
      ? `${limits.maxEvaluations} evaluations`
      : `${limits.maxIterations} iterations`;
  return { status: "limit", reason, message: `The run reached its limit of ${limit}.` };
}

// These two are no Errors: they never leave the solver, and a stack would slow a short run.

/** Thrown by an evaluation that ends the run, however deep in a search. The loop catches it. */
export class RunEnded {
  constructor(readonly verdict: Verdict) {}
}

/** Thrown by a line search that can accept no step. Its message completes "The line search failed: …". */
export class SearchFailed {
  constructor(readonly message: string) {}
}

/** A number as a message shows it. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}
