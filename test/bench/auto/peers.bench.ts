import { mghProblems, type TestProblem } from "../../problems";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";
import { comparableProblems } from "./comparable";
import { buildLiblbfgs, findScipy, runOverPipe } from "./peers/pipe";
import { armandsTest, Referee, runAuto } from "./referee";

type Solver = (referee: Referee) => unknown;
/** The evaluations that each problem took, or null for a failure. */
type Counts = (number | null)[];

async function countsOf(solver: Solver, problems: TestProblem[]): Promise<Counts> {
  const counts: Counts = [];
  for (const problem of problems) {
    const referee = new Referee(problem, problem.start(problem.n), armandsTest);
    await solver(referee);
    counts.push(referee.solved ? referee.evaluations : null);
  }
  return counts;
}

function summarize(name: string, counts: Counts, ours: Counts): (string | number)[] {
  const ratios = counts.flatMap((count, i) => (count !== null && ours[i] !== null ? [ours[i] / count] : []));
  const solved = counts.filter((count) => count !== null).length;
  return [name, solved, geometricMean(ratios), ratios.filter((ratio) => ratio > 1).length];
}

/** Evaluations beside SciPy and liblbfgs, which minimize the very same functions under the same test. */
export async function run(context: BenchContext): Promise<void> {
  const solvers: Record<string, Solver> = { auto: runAuto };
  for (const [name, command] of Object.entries({
    "SciPy L-BFGS-B": findScipy(),
    liblbfgs: buildLiblbfgs(),
  })) {
    if (command) solvers[name] = (referee) => runOverPipe(command, referee);
    else context.text(`${name} is missing.`);
  }
  const sets = [
    { id: "cutest", title: "Armand's problems", problems: comparableProblems },
    { id: "mgh", title: "Moré, Garbow and Hillstrom's problems", problems: mghProblems },
  ];
  for (const { id, title, problems } of sets) {
    const counts: Record<string, Counts> = {};
    for (const [name, solver] of Object.entries(solvers)) counts[name] = await countsOf(solver, problems);
    context.heading(title);
    context.table(
      ["Problem", "n", ...Object.keys(counts)],
      problems.map(({ name, n }, i) => [name, n, ...Object.values(counts).map((column) => column[i])]),
    );
    context.table(
      [
        "Solver",
        `Solved of ${problems.length}`,
        "auto's evaluations over its own",
        "Problems where auto takes more",
      ],
      Object.entries(counts).map(([name, column]) => summarize(name, column, counts.auto)),
    );
    context.profile(`peers-${id}`, `${title}: evaluations`, counts);
  }
}
