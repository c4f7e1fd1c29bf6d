import { mostRecordedOperations } from "../../autodiff/recording";
import type { Doubt } from "./doubt";

/** How far the probes of one stage may go. They stop when both allowances are used up. */
export interface Effort {
  /** In evaluations of f with its gradient. */
  evaluations: number;
  /** In arithmetic operations of the objective, each about a tenth of a microsecond on the tape. */
  work: number;
  /** The longest evaluation that is worth recording. */
  recordedOperations: number;
  /** Whether a slow objective is recorded too, which takes some twenty times as long as calling it. */
  recordsSlow: boolean;
  /** The most directions along which curvature is measured. */
  curvatureDirections: number;
}

/** Before a run, which may well be healthy. */
export const startEffort: Effort = {
  evaluations: 3,
  work: 1e5,
  recordedOperations: 2e4,
  recordsSlow: false,
  curvatureDirections: 0,
};

/** After a run that looks healthy: a tenth of its evaluations, or a few hundredths of a second. */
export function routineEffort(runEvaluations: number, doubt: Doubt): Effort {
  // Faint negative curvature takes a dozen directions to show, however slow the objective.
  const least = doubt === "none" ? 4 : 20;
  return {
    evaluations: Math.min(Math.max(least, 0.1 * runEvaluations), 300),
    work: 2.5e5,
    recordedOperations: Math.min(2e4 + 5 * runEvaluations, 1e5),
    recordsSlow: runEvaluations > 500,
    curvatureDirections: 32,
  };
}

/** Once something is known to be wrong, and the cause is worth a second or so. */
export const thoroughEffort: Effort = {
  evaluations: 80,
  work: 1e7,
  recordedOperations: mostRecordedOperations,
  recordsSlow: true,
  curvatureDirections: 64,
};

export type Call = "value" | "gradient" | "recording";

/** What each kind of call counts as in evaluations, and its work for each operation of the objective. */
const prices: Record<Call, { evaluations: number; work: number }> = {
  value: { evaluations: 0.5, work: 0.1 },
  gradient: { evaluations: 1, work: 0.6 },
  recording: { evaluations: 10, work: 3 },
};

/** The work of a call, however little it computes. */
const overhead = 100;
/** A recording shows neither slow work on constants nor its own end. Calls this slow are charged by the clock. */
const slowMilliseconds = 1;
const workPerMillisecond = 1e4;

/** Counts calls against an effort. For all but slow objectives, the count does not depend on the machine. */
export class Budget {
  private readonly spent = { evaluations: 0, work: 0 };
  private operations: number;
  private readonly timings: Record<Call, number[]> = { value: [], gradient: [], recording: [] };

  constructor(
    readonly effort: Effort,
    n: number,
  ) {
    this.operations = 10 * n;
  }

  /** How many more calls of a kind are within the effort. */
  remaining(call: Call): number {
    const byCount = (this.effort.evaluations - this.spent.evaluations) / prices[call].evaluations;
    return Math.max(byCount, (this.effort.work - this.spent.work) / this.workOf(call));
  }

  spend<T>(call: Call, count: number, evaluate: () => T): T {
    const began = performance.now();
    const result = evaluate();
    const timings = this.timings[call];
    if (timings.length < 8) timings.push((performance.now() - began) / count);
    this.spent.evaluations += count * prices[call].evaluations;
    this.spent.work += count * this.workOf(call);
    return result;
  }

  learnSize(operations: number): void {
    this.operations = Math.max(this.operations, operations);
  }

  /** True when calls are charged by the clock. Until a second call confirms it, one slow call counts. */
  get isSlow(): boolean {
    return this.fastest("value") > slowMilliseconds;
  }

  get isTimed(): boolean {
    return this.timings.value.length > 1;
  }

  /** A pause of the process can slow one call, but hardly all of them. */
  private fastest(call: Call): number {
    return Math.min(...this.timings[call]);
  }

  private workOf(call: Call): number {
    const byCount = overhead + prices[call].work * this.operations;
    if (!this.isTimed) return byCount;
    const milliseconds = this.timings[call].length > 1 ? this.fastest(call) : this.fastest("value");
    return milliseconds > slowMilliseconds ? Math.max(byCount, milliseconds * workPerMillisecond) : byCount;
  }
}
