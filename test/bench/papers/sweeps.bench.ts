import type { BenchContext } from "../report/context";
import type { Costs } from "../report/profile";
import { geometricMean } from "../report/statistics";
import { costsOf, table1 } from "./gradient-like-setup";
import { liConditions, liRows } from "./li-table";
import { isSolved, solveNamed } from "./runs";

/** The values that each paper tried. */
const taus = [
  0, 0.001, 0.002, 0.003, 0.004, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8,
  0.9,
];
const ts = [0.3, 0.5, 0.7, 0.9, 1.1, 1.3, 1.5];

function report(context: BenchContext, symbol: string, values: number[], chosen: number, costs: Costs): void {
  context.table(
    [symbol, `Solved of ${costs[chosen].length}`, `Evaluations over those of ${chosen}, where both solve`],
    values.map((value) => [
      String(value),
      costs[value].filter((cost) => cost !== null).length,
      geometricMean(
        costs[value].flatMap((cost, i) => (cost && costs[chosen][i] ? [cost / costs[chosen][i]] : [])),
      ),
    ]),
  );
}

/** The two constants that the papers chose by trial. */
export function run(context: BenchContext): void {
  context.heading("The gradient-like paper's τ");
  const variants = taus.map((tau) => [
    tau,
    tau === 0 ? { direction: "steepest" } : { direction: "gradient-like", gradientLikeWeight: tau },
  ]);
  report(context, "τ", taus, 0.002, costsOf(Object.fromEntries(variants), table1).evaluations);

  context.heading("Li, Feng and Liu's t");
  const countsAt = (dprpWeight: number) =>
    liRows().map(({ name, n }) => {
      const result = solveNamed(name, Number(n), { ...liConditions, method: "dprp", dprpWeight });
      return isSolved(result) ? result.evaluations.f : null;
    });
  report(context, "t", ts, 1.3, Object.fromEntries(ts.map((t) => [t, countsAt(t)])));
}
