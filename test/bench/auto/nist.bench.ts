import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createAutodiff, type Autodiff } from "../../../solver/autodiff";
import { CallMeter } from "../../../solver/core/model/calls";
import type { Problem } from "../../../solver/core/model/problem";
import { solve } from "../../../solver/core/solve";
import { subjectWithSource } from "../../../solver/diagnose";
import { leastSquares, minimize } from "../../../solver/library";
import { loadObjective } from "../../../solver/objective/load-objective";
import type { Objective } from "../../../solver/objective/objective";
import type { GradientSource } from "../../../solver/trace/records";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { correctDigits, readNistFits, residualsOf, sourceOf, type NistFit } from "./nist";

const WANTED_DIGITS = [6, 10];
const MOVED_STARTS = 5;
const MOVE = 0.2;
const gradientSources = ["automatic", "finite-difference"] as const;
const routes = [...gradientSources, "the library's minimize", "the library's leastSquares"];

interface Outcome {
  digits: number;
  status: string;
  evaluations: number;
  calls: number;
}

async function load(fit: NistFit, { instrumenter }: Autodiff): Promise<Objective> {
  const folder = mkdtempSync(join(tmpdir(), "downhill-nist-"));
  try {
    const file = join(folder, "fit.ts");
    writeFileSync(file, sourceOf(fit));
    return await loadObjective({ file, start: JSON.stringify(fit.starts[0]), instrumenter });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** How many of some starts near the given one lead to the certified sum of squares. */
function countReached(problem: Problem, start: number[], certified: number[]): number {
  const least = problem.value(Float64Array.from(certified));
  const values = Array.from({ length: MOVED_STARTS }, (_, k) => {
    const moved = Float64Array.from(
      start,
      (value, i) => value * (1 + MOVE * Math.sin((k + 1) * (i + 2) ** 2)),
    );
    return solve(problem, moved).f;
  });
  return values.filter((f) => f <= least * (1 + 1e-6)).length;
}

/** NIST's certified fits, written as plain sums of squares and run with default settings. */
export async function run(context: BenchContext): Promise<void> {
  if (context.nist === undefined)
    return context.text("Skipped: name the folder of NIST's files with --nist.");
  const autodiff = createAutodiff();
  const rows: { name: string; runs: Outcome[] }[] = [];
  let reached = 0;
  for (const fit of readNistFits(context.nist)) {
    const objective = await load(fit, autodiff);
    for (const [index, start] of fit.starts.entries()) {
      objective.start.set(start);
      const modelFor = (gradient: GradientSource) =>
        subjectWithSource(objective, autodiff, { solver: {}, gradient }, new CallMeter()).model;
      const results = [
        ...gradientSources.map((source) => solve(modelFor(source), Float64Array.from(start))),
        minimize((b) => objective.value(Float64Array.from(b)), start),
        leastSquares(residualsOf(fit), start),
      ];
      const runs = results.map(({ x, status, evaluations, calls }) => {
        return { digits: correctDigits(x, fit.certified), status, evaluations: evaluations.f, calls };
      });
      reached += countReached(modelFor("automatic"), start, fit.certified);
      rows.push({ name: `${fit.name} ${index + 1}`, runs });
    }
  }

  context.heading("Each fit");
  context.table(
    ["Fit and start", ...routes.flatMap((route) => [`Digits, ${route}`, "Status", "Calls"])],
    rows.map(({ name, runs }) => [name, ...runs.flatMap((run) => [run.digits, run.status, run.calls])]),
  );
  context.heading(`Totals over ${rows.length} fits`);
  context.table(
    [
      "Route",
      ...WANTED_DIGITS.map((wanted) => `${wanted} digits`),
      "Converged",
      "Fewest digits",
      "Median digits",
      "Median evaluations",
      "Median calls",
    ],
    routes.map((route, column) => {
      const runs = rows.map((row) => row.runs[column]);
      const digits = runs.map((run) => run.digits);
      return [
        route,
        ...WANTED_DIGITS.map((wanted) => digits.filter((count) => count >= wanted).length),
        runs.filter(({ status }) => status === "converged").length,
        Math.min(...digits),
        median(digits),
        median(runs.map(({ evaluations }) => evaluations)),
        median(runs.map(({ calls }) => calls)),
      ];
    }),
  );
  context.text(
    `From ${MOVED_STARTS * rows.length} starts with each parameter moved by up to ${100 * MOVE}%, ${reached} reach the certified sum of squares.`,
  );
}
