/** How far the probes of one stage may go. */
export interface Effort {
  /** Evaluations that may always be made. A value alone counts as half. */
  evaluations: number;
  /** More may be made while their arithmetic operations stay under this total. */
  operations: number;
  /** The longest evaluation that is worth recording. */
  recordedOperations: number;
  /** The most directions along which curvature is measured. */
  curvatureDirections: number;
}

/** Before a run, which may well be healthy. */
export const startEffort: Effort = {
  evaluations: 3,
  operations: 1e5,
  recordedOperations: 2e4,
  curvatureDirections: 0,
};

/** After a run that looks healthy: a tenth of its evaluations, or a few hundredths of a second. */
export function routineEffort(runEvaluations: number): Effort {
  return {
    evaluations: Math.max(4, 0.1 * runEvaluations),
    operations: 3e5,
    recordedOperations: Math.min(2e4 + 20 * runEvaluations, 2e5),
    curvatureDirections: 32,
  };
}

/** Once something is known to be wrong, and the cause is worth a second or so. */
export const thoroughEffort: Effort = {
  evaluations: 80,
  operations: 2e7,
  recordedOperations: 4e6,
  curvatureDirections: 100,
};

/** What a call costs however little it computes. */
const callOperations = 200;
/** A recording does not show slow work on constants. An evaluation this slow is charged by the clock. */
const slowMilliseconds = 1;
const operationsPerMillisecond = 1e4;

/** Counts evaluations against an effort. */
export class Budget {
  private spent = 0;
  private size: number;
  private fastest = Infinity;
  private timings = 0;

  constructor(
    readonly effort: Effort,
    n: number,
  ) {
    this.size = callOperations + 2 * n;
  }

  get remaining(): number {
    const isSlow = this.timings > 1 && this.fastest > slowMilliseconds;
    const size = Math.max(this.size, isSlow ? this.fastest * operationsPerMillisecond : 0);
    return Math.max(this.effort.evaluations, this.effort.operations / size) - this.spent;
  }

  spend<T>(evaluations: number, evaluate: () => T): T {
    this.spent += evaluations;
    const began = performance.now();
    const result = evaluate();
    this.fastest = Math.min(this.fastest, performance.now() - began);
    this.timings++;
    return result;
  }

  learnSize(operations: number): void {
    this.size = Math.max(this.size, callOperations + operations);
  }
}
