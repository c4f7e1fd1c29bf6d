import type { SolverOptions } from "../../../solver/core/options";
import type { SolveHooks, SolveResult } from "../../../solver/core/terms/run";
import { solve } from "../../../solver/core/solve";
import { sized } from "../../core/problems";
import { problemNamed } from "../../problems";

export function solveNamed(name: string, n: number, options: SolverOptions, hooks?: SolveHooks): SolveResult {
  const { problem, start } = sized(problemNamed(name), n);
  return solve(problem, start, options, hooks);
}

/** By the paper's own test, whatever the judge then makes of the point. */
export function isSolved({ reason }: SolveResult): boolean {
  return reason === "tolerance";
}

/** A count for a table, with the reason when the run did not converge. */
export function countOrFailure(result: SolveResult, count: number): number | string {
  return isSolved(result) ? count : `${result.reason} at ${count}`;
}
