import { comparableProblems } from "../auto/comparable";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";
import { isSolved, solveNamed } from "./runs";

/** The first is the yardstick. The papers print no counts for the others. */
const methods = ["cg-descent", "dyhs", "dy", "polak-ribiere", "klessig-polak-1", "klessig-polak-2"];

/** Armand's problems, stopping test and limit, for the methods that have no table of their own. */
export function run(context: BenchContext): void {
  const runs = methods.map((method) =>
    comparableProblems.map(({ name, n }) => {
      const result = solveNamed(name, n, { method, stop: "armand", maxEvaluations: 9999 });
      const { iterations, evaluations, status } = result;
      return { iterations, evaluations: evaluations.f, status, isSolved: isSolved(result) };
    }),
  );
  const [yardstick] = runs;
  const ratio = (column: typeof yardstick, count: "iterations" | "evaluations"): number =>
    geometricMean(
      column.flatMap((one, i) =>
        one.isSolved && yardstick[i].isSolved ? [one[count] / yardstick[i][count]] : [],
      ),
    );
  context.heading("Evaluations on each problem");
  context.table(
    ["Problem", ...methods],
    comparableProblems.map(({ name }, i) => [
      name,
      ...runs.map(({ [i]: one }) => (one.isSolved ? one.evaluations : one.status)),
    ]),
  );
  context.heading(`Totals over ${comparableProblems.length} problems`);
  context.text(`Each ratio is a geometric mean over the problems that ${methods[0]} solves too.`);
  context.table(
    ["Method", "Solved", "At the limit", "Iteration ratio", "Evaluation ratio"],
    runs.map((column, k) => [
      methods[k],
      column.filter((one) => one.isSolved).length,
      column.filter((one) => !one.isSolved && one.status === "limit").length,
      ratio(column, "iterations"),
      ratio(column, "evaluations"),
    ]),
  );
}
