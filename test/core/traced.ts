import type { SolverOptions } from "../../solver/core/options";
import type { ConditionRecord, IterationRecord, TrialRecord } from "../../solver/core/terms/records";
import type { SolveResult } from "../../solver/core/solve";
import { solve } from "../../solver/core/solve";
import { dot } from "../problems/measures";
import { oneVariable, type Case } from "./problems";

export type Iteration = Required<IterationRecord>;

/** A run with a copy of each of its iterations. */
export function traced({ problem, start }: Case, options: SolverOptions): SolveResult & { log: Iteration[] } {
  const log: Iteration[] = [];
  const result = solve(problem, start, options, {
    onIteration(record, { x, direction }) {
      const trials = record.trials.map((trial) => ({
        ...trial,
        bracket: [...trial.bracket] as [number, number],
        conditions: trial.conditions.map((condition) => ({ ...condition })),
      }));
      log.push({
        ...record,
        evaluations: { ...record.evaluations },
        trials,
        x: [...x],
        direction: [...direction],
      });
    },
  });
  return { ...result, log };
}

export function evaluate({ problem }: Case, x: ArrayLike<number>): { f: number; g: number[] } {
  const g = new Float64Array(x.length);
  return { f: problem.valueAndGradient(Float64Array.from(x), g), g: [...g] };
}

/** φ, φ′ and the gradient at a step along an iteration's line, computed afresh from the problem. */
export function along(subject: Case, { x, direction }: Iteration, alpha: number) {
  const { f, g } = evaluate(
    subject,
    x.map((xi, i) => xi + alpha * direction[i]),
  );
  return { phi: f, dphi: dot(g, direction), g };
}

export function norm(vector: number[]): number {
  return Math.sqrt(dot(vector, vector));
}

export function conditionOf(trial: TrialRecord, name: string): ConditionRecord | undefined {
  return trial.conditions.find((condition) => condition.name === name);
}

export function origins({ trials }: Iteration): string[] {
  return trials.map(({ origin }) => origin);
}

/** The first search on φ, whose first trial is `firstStep`. Steps are reported on φ's own scale. */
export function searchOn(
  phi: (alpha: number) => number,
  dphi: (alpha: number) => number,
  firstStep: number,
  options: SolverOptions,
): { steps: number[]; iteration: Iteration } {
  // The unit rule first moves x by 1, so the function is stretched to put `firstStep` there.
  const subject = oneVariable(
    (x) => phi(x * firstStep),
    (x) => firstStep * dphi(x * firstStep),
    0,
  );
  const [iteration] = traced(subject, { firstStep: "unit", gtol: 0, maxIterations: 1, ...options }).log;
  return {
    steps: iteration.trials.map(({ alpha }) => alpha * iteration.direction[0] * firstStep),
    iteration,
  };
}
