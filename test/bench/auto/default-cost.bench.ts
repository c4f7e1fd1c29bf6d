import { minimize } from "../../../solver/library";
import { diagnosed, subjectOfProblem } from "../../diagnose/diagnosed";
import { mghProblems, type TestProblem } from "../../problems";
import type { BenchContext } from "../report/context";
import { geometricMean, sum } from "../report/statistics";
import { comparableProblems } from "./comparable";
import { armandsTest, Referee, runAuto } from "./referee";

interface Cost {
  isSolved: boolean;
  evaluations: number;
  /** Of the user's function and gradient, for whatever purpose. */
  calls: number;
  directions: number;
}

const routes: Record<string, (problem: TestProblem) => Cost | Promise<Cost>> = {
  "Stopped from outside"(problem) {
    const referee = new Referee(problem, problem.start(problem.n), armandsTest);
    runAuto(referee);
    const { solved, evaluations } = referee;
    return { isSolved: solved, evaluations, calls: evaluations, directions: 0 };
  },
  "Default run of the library, with a hand-written gradient"({ f, gradient, start, n }) {
    const { status, evaluations, calls } = minimize(f, start(n), { gradient });
    return {
      isSolved: status === "converged",
      evaluations: evaluations.f,
      calls,
      directions: evaluations.h ?? 0,
    };
  },
  async "Default run with source"(problem) {
    const subject = await subjectOfProblem(problem, problem.n, "automatic");
    const { status, evaluations, calls } = diagnosed(subject).result!;
    return {
      isSolved: status === "converged",
      evaluations: evaluations.f,
      calls,
      directions: evaluations.h ?? 0,
    };
  },
};

/** What a run costs when it must also stop by itself, beside the outside test of the comparisons. */
export async function run(context: BenchContext): Promise<void> {
  const sets = {
    "Armand's problems": comparableProblems,
    "Moré, Garbow and Hillstrom's problems": mghProblems,
  };
  for (const [title, problems] of Object.entries(sets)) {
    const rows = [];
    for (const [route, costOf] of Object.entries(routes)) {
      const costs: Cost[] = [];
      for (const problem of problems) costs.push(await costOf(problem));
      const counts = (["evaluations", "calls"] as const).map((count) => costs.map((cost) => cost[count]));
      rows.push([
        route,
        costs.filter((cost) => cost.isSolved).length,
        ...counts.flatMap((column) => [sum(column), geometricMean(column)]),
        sum(costs.map((cost) => cost.directions)),
        problems.flatMap(({ name }, i) => (costs[i].isSolved ? [] : [name])).join(", "),
      ]);
    }
    context.heading(title);
    context.table(
      [
        "Run",
        `Solved of ${problems.length}`,
        "Evaluations",
        "geometric mean",
        "Calls",
        "geometric mean",
        "Directions",
        "Unsolved",
      ],
      rows,
    );
  }
}
