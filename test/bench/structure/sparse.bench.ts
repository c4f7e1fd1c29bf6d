import { fileURLToPath } from "node:url";
import { maxNorm } from "../../../solver/core/linear/vectors";
import { solve } from "../../../solver/core/solve";
import { subjectOf } from "../../diagnose/diagnosed";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";
import { FIRST_RELEASE, runnerOf, type DefaultRun, type Request } from "./releases";

const names = ["grid", "spline", "pose-graph", "trajectory", "springs", "ranking"];

/** The largest move of a variable, as a share of the largest variable, when Newton's method goes on from a point. */
async function errorOf(request: Request, { x }: DefaultRun): Promise<number> {
  const start = Float64Array.from(x);
  const polished = solve((await subjectOf(request)).model, start, { method: "newton" }).x;
  return maxNorm(polished.map((value, i) => value - x[i])) / maxNorm(polished);
}

/** Large sparse problems of the kinds that users bring. */
export async function run(context: BenchContext): Promise<void> {
  const runners = [await runnerOf(), await runnerOf(FIRST_RELEASE)];
  const requests = names.map((name) => ({
    file: fileURLToPath(new URL(`../../problems/sparse/${name}.ts`, import.meta.url)),
  }));
  const together = runners.map((runner) => runner(requests));
  const alone = runners.map((runner) => requests.flatMap((request) => runner([request])));
  const ratios = [together, alone].map(([here, before]) =>
    here.map(({ seconds }, i) => seconds / before[i].seconds),
  );
  const rows = [];
  for (const [i, name] of names.entries()) {
    const cells = [];
    for (const { [i]: one } of together)
      cells.push(one.status, await errorOf(requests[i], one), one.evaluations.f, one.seconds);
    rows.push([name, together[0][i].x.length, ...cells, ratios[0][i], ratios[1][i]]);
  }
  const columns = ["Status", "Error in x", "Evaluations", "Seconds"];
  const ways = ["Time ratio, all in one process", "Time ratio, each in a new process"];
  context.table(
    ["Problem", "n", ...columns, ...columns.map((title) => `${title}, ${FIRST_RELEASE}`), ...ways],
    rows,
  );
  context.table(
    ["Geometric mean", "Value"],
    ways.map((way, k) => [way, geometricMean(ratios[k])]),
  );
}
