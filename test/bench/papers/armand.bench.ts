import { cutestProblems } from "../../problems";
import type { BenchContext } from "../report/context";
import { median, sum } from "../report/statistics";
import { corrected, readPublished } from "./published";
import { countOrFailure, isSolved, solveNamed } from "./runs";

const MAX_EVALUATIONS = 9999;
/** Each preset, with its columns' prefix in the published table. */
const columns = { cga: "cga", "cg+": "cgplus" };

/** Table 2 of Armand (2003): CGA and CG+ under his stopping test. */
export function run(context: BenchContext): void {
  const rows = readPublished("armand-table2.csv").filter(
    ({ name }) => cutestProblems.some((problem) => problem.name === name) && !corrected.includes(name),
  );
  const methods = Object.entries(columns).map(([method, prefix]) => ({
    method,
    runs: rows.map((row) => ({
      ours: solveNamed(row.name, Number(row.n), { method, stop: "armand", maxEvaluations: MAX_EVALUATIONS }),
      iterations: Number(row[`${prefix}_iter`]),
      evaluations: Number(row[`${prefix}_nfev`]),
    })),
  }));

  context.heading("Each problem");
  context.table(
    [
      "Problem",
      "n",
      ...methods.flatMap(({ method }) => [`${method} iterations`, "paper", "evaluations", "paper"]),
    ],
    rows.map(({ name, n }, i) => [
      name,
      Number(n),
      ...methods.flatMap(({ runs: { [i]: run } }) => [
        run.ours.iterations,
        run.iterations,
        countOrFailure(run.ours, run.ours.evaluations.f),
        run.evaluations,
      ]),
    ]),
  );

  context.heading(`Totals over ${rows.length} problems`);
  context.text(`Left out, since they were corrected after the paper: ${corrected.join(", ")}.`);
  context.table(
    ["Method", "Solved", "paper", "Evaluations", "paper", "Ratio", "Median ratio"],
    methods.map(({ method, runs }) => {
      const ours = sum(runs.map((run) => run.ours.evaluations.f));
      const paper = sum(runs.map((run) => run.evaluations));
      return [
        method,
        runs.filter((run) => isSolved(run.ours)).length,
        runs.filter((run) => run.evaluations <= MAX_EVALUATIONS).length,
        ours,
        paper,
        ours / paper,
        median(runs.map((run) => run.ours.evaluations.f / run.evaluations)),
      ];
    }),
  );
  context.profile(
    "armand-evaluations",
    "Armand's Table 2: evaluations",
    Object.fromEntries(
      methods.flatMap(({ method, runs }) => [
        [method, runs.map(({ ours }) => (isSolved(ours) ? ours.evaluations.f : null))],
        [
          `${method} in the paper`,
          runs.map(({ evaluations }) => (evaluations <= MAX_EVALUATIONS ? evaluations : null)),
        ],
      ]),
    ),
  );
}
