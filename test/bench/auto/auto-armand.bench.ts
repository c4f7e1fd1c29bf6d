import { solve } from "../../../solver/core/solve";
import { sized } from "../../core/problems";
import type { TestProblem } from "../../problems";
import { readPublished } from "../papers/published";
import { isSolved } from "../papers/runs";
import type { BenchContext } from "../report/context";
import { sum } from "../report/statistics";
import { comparableProblems } from "./comparable";
import { armandsTest, EVALUATION_LIMIT, Referee, runAuto } from "./referee";

/** The table prints three digits, and where the minimum is 0 its values reach 3e-6. */
function isAsLow(f: number, published: number): boolean {
  return f <= published + 0.005 * Math.abs(published) + 1e-5;
}

/** Whether a run to full accuracy, from a nudge that would tip it off a saddle, stays at this value. */
function isLocalMinimum(problem: TestProblem, x: Float64Array, f: number): boolean {
  const nudged = x.map((value, i) => value + 1e-4 * Math.sin(i + 1));
  const polished = solve(sized(problem, problem.n).problem, nudged, { maxEvaluations: EVALUATION_LIMIT });
  return isSolved(polished) && isAsLow(f, polished.f);
}

/** `auto` on Table 2 of Armand (2003), under his stopping test. */
export function run(context: BenchContext): void {
  const table = readPublished("armand-table2.csv");
  const runs = comparableProblems.map((problem) => {
    const row = table.find(({ name }) => name === problem.name)!;
    const ours = new Referee(problem, problem.start(problem.n), armandsTest);
    const { x } = runAuto(ours);
    const published = Math.min(Number(row.cga_f), Number(row.cgplus_f));
    let reached = "his f";
    if (!isAsLow(ours.f, published))
      reached = isLocalMinimum(problem, x, ours.f) ? "another minimum" : "neither";
    return { problem, ours, published, reached, cga: Number(row.cga_nfev) };
  });

  context.heading("Each problem");
  context.table(
    ["Problem", "n", "Evaluations", "CGA's", "f", "His lowest f", "Reached"],
    runs.map(({ problem, ours, published, reached, cga }) => {
      return [
        problem.name,
        problem.n,
        ours.solved ? ours.evaluations : null,
        cga,
        ours.f,
        published,
        reached,
      ];
    }),
  );
  context.heading(`Totals over ${runs.length} problems`);
  const solved = runs.filter(({ ours, reached }) => ours.solved && reached !== "neither");
  context.table(
    ["Solved", "Within his 9,999 evaluations", "Evaluations", "CGA's"],
    [
      [
        solved.length,
        solved.filter(({ ours }) => ours.evaluations <= 9999).length,
        sum(runs.map(({ ours }) => ours.evaluations)),
        sum(runs.map(({ cga }) => cga)),
      ],
    ],
  );
}
