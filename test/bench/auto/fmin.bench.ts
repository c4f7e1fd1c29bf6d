import { mghProblems, type TestProblem } from "../../problems";
import { dot, largest } from "../../problems/measures";
import type { BenchContext } from "../report/context";
import { geometricMean, sum } from "../report/statistics";
import { comparableProblems } from "./comparable";
import { loadFmin } from "./peers/fmin";
import { processorSeconds } from "./processor-time";
import { armandsTest, Referee, runAuto, type Goal } from "./referee";

/** A short run is repeated for this long, and the fastest counts, so that compiling is left out. */
const LEAST_SECONDS = 0.1;

/** fmin always stops at ‖g‖₂ ≤ 1e-5, so that passes too. */
const goal: Goal = (f, norm, gradient) =>
  armandsTest(f, norm, gradient) || (norm <= 1e-5 && dot(gradient, gradient) <= 1e-10);

function startsAtGoal({ f, gradient, start, n }: TestProblem): boolean {
  const slopes = gradient(start(n));
  return goal(f(start(n)), largest(slopes), slopes);
}

/** Milliseconds to the goal, evaluations included, or null for a failure. */
function timeOf(solver: (referee: Referee) => void, problem: TestProblem): number | null {
  const times: number[] = [];
  while (sum(times) < LEAST_SECONDS && times.length < 200) {
    const referee = new Referee(problem, problem.start(problem.n), goal);
    const began = processorSeconds();
    solver(referee);
    times.push(processorSeconds() - began);
    if (!referee.solved) return null;
  }
  return 1000 * Math.min(...times);
}

/** Time to the same stopping test, beside the conjugate gradients of the fmin package. */
export async function run(context: BenchContext): Promise<void> {
  const runFmin = await loadFmin();
  if (runFmin === undefined) return context.text("fmin is missing.");
  const sets = {
    "Armand's problems": comparableProblems.filter((problem) => !startsAtGoal(problem)),
    "Moré, Garbow and Hillstrom's problems": mghProblems,
  };
  for (const [title, problems] of Object.entries(sets)) {
    const runs = problems.map((problem) => ({
      problem,
      ours: timeOf(runAuto, problem),
      theirs: timeOf(runFmin, problem),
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
