import type { BenchContext } from "../report/context";
import { audit, families, routes, type AuditedRun } from "./audit";

/** The judge was built with the seeds below these in view. */
const FIRST_SEED = 1001;
const SEEDS = 70;

const count = (runs: AuditedRun[], outcome: AuditedRun["outcome"]) =>
  runs.filter((run) => run.outcome === outcome).length;
const columns = (runs: AuditedRun[]) => [
  runs.length,
  count(runs, "confirmed") + count(runs, "refuted"),
  count(runs, "refuted"),
  count(runs, "unconfirmed"),
];

/** Generated fits from scattered starts. An independent method tries to descend from wherever each run ends. */
export async function run(context: BenchContext): Promise<void> {
  const runs: AuditedRun[] = [];
  for (const family of Object.keys(families)) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) runs.push(...(await audit(family, seed)));
  }
  const titles = ["Runs", "Converged", "Refuted", "True minima not confirmed"];
  context.heading("Each family");
  context.table(
    ["Family", ...titles],
    Object.keys(families).map((family) => [family, ...columns(runs.filter((one) => one.family === family))]),
  );
  context.heading("Totals");
  context.table(
    ["Route", ...titles],
    [
      ...routes.map((route) => [route, ...columns(runs.filter((one) => one.route === route))]),
      ["both", ...columns(runs)],
    ],
  );
  const wrong = runs.filter(({ outcome }) => outcome === "refuted" || outcome === "unconfirmed");
  if (wrong.length === 0) return;
  context.heading("Wrong verdicts");
  context.table(
    ["Family", "Seed", "Route", "Outcome", "Status", "Finding", "f", "Lower f"],
    wrong.map((one) => [
      one.family,
      one.seed,
      one.route,
      one.outcome,
      one.status,
      one.code ?? "",
      String(one.f),
      String(one.lower ?? ""),
    ]),
  );
}
