import { execFileSync } from "node:child_process";
import { mghProblems, type TestProblem } from "../../problems";
import { largest } from "../../problems/measures";
import { bundle } from "../report/bundle";
import type { BenchContext } from "../report/context";
import { geometricMean, sum } from "../report/statistics";
import { comparableProblems } from "./comparable";
import { fminsGoal, loadFmin } from "./peers/fmin";

/** The solvers take turns this often, since a shared machine's speed drifts. */
const ROUNDS = 5;

function startsAtGoal({ f, gradient, start, n }: TestProblem): boolean {
  const slopes = gradient(start(n));
  return fminsGoal(f(start(n)), largest(slopes), slopes);
}

function timesOf(script: string, solver: "auto" | "fmin", problems: TestProblem[]): (number | null)[] {
  const names = problems.map(({ name }) => name);
  return JSON.parse(execFileSync(process.execPath, [script, solver, ...names], { encoding: "utf8" }));
}

/** A failure repeats, so the first round tells. */
function fastest(rounds: (number | null)[][], problem: number): number | null {
  return rounds[0][problem] === null ? null : Math.min(...rounds.map((times) => times[problem]!));
}

/** Time to the same stopping test, beside the conjugate gradients of the fmin package. */
export async function run(context: BenchContext): Promise<void> {
  if ((await loadFmin()) === undefined) return context.text("fmin is missing.");
  const script = await bundle(new URL("timed-runs.ts", import.meta.url), "esm");
  const sets = {
    "Armand's problems": comparableProblems.filter((problem) => !startsAtGoal(problem)),
    "Moré, Garbow and Hillstrom's problems": mghProblems,
  };
  for (const [title, problems] of Object.entries(sets)) {
    const [auto, fmin]: (number | null)[][][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      auto.push(timesOf(script, "auto", problems));
      fmin.push(timesOf(script, "fmin", problems));
    }
    const runs = problems.map((problem, i) => ({
      problem,
      ours: fastest(auto, i),
      theirs: fastest(fmin, i),
    }));
    const both = runs.flatMap(({ ours, theirs }) =>
      ours !== null && theirs !== null ? [{ ours, theirs }] : [],
    );
    context.heading(title);
    context.table(
      ["Problem", "n", "auto, ms", "fmin, ms"],
      runs.map(({ problem, ours, theirs }) => [problem.name, problem.n, ours, theirs]),
    );
    context.table(
      [
        "auto solves",
        "fmin solves",
        "Both",
        "Speed-up in total",
        "In geometric mean",
        "Problems where fmin is faster",
      ],
      [
        [
          runs.filter(({ ours }) => ours !== null).length,
          runs.filter(({ theirs }) => theirs !== null).length,
          both.length,
          sum(both.map(({ theirs }) => theirs)) / sum(both.map(({ ours }) => ours)),
          geometricMean(both.map(({ ours, theirs }) => theirs / ours)),
          both.filter(({ ours, theirs }) => theirs < ours).length,
        ],
      ],
    );
  }
}
