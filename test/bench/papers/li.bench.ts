import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { liConditions, liRows } from "./li-table";
import { countIn } from "./published";
import { countOrFailure, isSolved, solveNamed } from "./runs";

/** The presets, then three again with the restarts of the CG_DESCENT code, from which their columns come. */
const columns = [
  { method: "cg-descent", prefix: "cg_descent", restart: "none" },
  { method: "dprp", prefix: "dprp", restart: "none" },
  { method: "mprp", prefix: "mprp", restart: "none" },
  { method: "cg+", prefix: "prpplus", restart: "none" },
  { method: "cg-descent", prefix: "cg_descent", restart: "every-n" },
  { method: "dprp", prefix: "dprp", restart: "every-n" },
  { method: "mprp", prefix: "mprp", restart: "every-n" },
];

const ratio = (ours: number, paper: number): number => (ours === paper ? 1 : ours / paper);

/** Table 2 of Li, Feng and Liu (2012), on the problems that we have too, at its sizes. */
export function run(context: BenchContext): void {
  const rows = liRows();
  const methods = columns.map(({ method, prefix, restart }) => ({
    method: restart === "none" ? method : `${method}, ${restart}`,
    runs: rows.map((row) => {
      const published = (column: string): number | null => countIn(row[`${prefix}_${column}`]);
      const ours = solveNamed(row.name, Number(row.n), { ...liConditions, method, restart });
      return { ours, iterations: published("iter"), f: published("nf"), g: published("ng") };
    }),
  }));

  context.heading("Iterations on each problem");
  context.table(
    ["Problem", "n", ...methods.flatMap(({ method }) => [method, "paper"])],
    rows.map(({ name, n }, i) => [
      name,
      Number(n),
      ...methods.flatMap(({ runs }) => [
        countOrFailure(runs[i].ours, runs[i].ours.iterations),
        runs[i].iterations,
      ]),
    ]),
  );

  context.heading(`Summary over ${rows.length} problems`);
  context.text("Each ratio is the median of ours over the paper's, on the problems that both solved.");
  context.table(
    ["Method", "Solved", "paper", "Iteration ratio", "f ratio", "g ratio", "Same iteration count"],
    methods.map(({ method, runs }) => {
      const both = runs.filter((run) => isSolved(run.ours) && run.iterations !== null);
      return [
        method,
        runs.filter((run) => isSolved(run.ours)).length,
        runs.filter((run) => run.iterations !== null).length,
        median(both.map((run) => ratio(run.ours.iterations, run.iterations!))),
        median(both.map((run) => run.ours.evaluations.f / run.f!)),
        median(both.map((run) => run.ours.evaluations.g / run.g!)),
        both.filter((run) => run.ours.iterations === run.iterations).length,
      ];
    }),
  );
  context.profile(
    "li-iterations",
    "Li, Feng and Liu's Table 2: iterations",
    Object.fromEntries(
      methods.map(({ method, runs }) => [
        method,
        runs.map(({ ours }) => (isSolved(ours) ? ours.iterations : null)),
      ]),
    ),
  );
}
