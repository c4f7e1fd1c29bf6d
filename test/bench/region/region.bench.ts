import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Subject } from "../../../solver/diagnose";
import { diagnosed, subjectOf } from "../../diagnose/diagnosed";
import { isAt, problemsIn, type LimitedProblem } from "../../region/support";
import { findScipy } from "../auto/peers/pipe";
import { bundle } from "../report/bundle";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";

interface Outcome {
  evaluations: number;
  isSolved: boolean;
}

const script = fileURLToPath(new URL("scipy_region.py", import.meta.url));

function isSolvedAt({ model }: Subject, { f, localF }: LimitedProblem, x: Float64Array): boolean {
  const { constraints } = model;
  const isFeasible = constraints?.values(x).every((c, row) => constraints.violation(row, c) <= 1e-6) ?? true;
  return isFeasible && (isAt(model.value(x), f) || isAt(model.value(x), localF));
}

/** SciPy gets the same start and the same exact gradients. Only its calls for f count. */
async function byScipy(
  python: string,
  subject: Subject,
  problem: LimitedProblem,
  settings: string,
): Promise<Outcome> {
  const { box, constraints, n, value, valueAndGradient } = subject.model;
  const child = spawn(python, ["-W", "ignore", script, settings], { stdio: ["pipe", "pipe", "inherit"] });
  const send = (reply: unknown) => child.stdin.write(`${JSON.stringify(reply)}\n`);
  const rows = constraints?.rows ?? [];
  const isEquality = rows.map((row) => row.isEquality);
  send({ start: [...subject.objective.start], lower: [...box!.lower], upper: [...box!.upper], isEquality });
  const outcome = { evaluations: 0, isSolved: false };
  for await (const line of createInterface({ input: child.stdout })) {
    const { what, x: asked } = JSON.parse(line.replaceAll("NaN", "null"));
    const x = box!.nearest(Float64Array.from(asked));
    const gradient = new Float64Array(n);
    if (what === "done") outcome.isSolved = isSolvedAt(subject, problem, x);
    else if (what === "f") send((outcome.evaluations++, value(x)));
    else if (what === "gradient") send((valueAndGradient(x, gradient), [...gradient]));
    else if (what === "c") send([...constraints!.values(x)]);
    else send(rows.map((_, row) => [...constraints!.at(x).gradient(row)]));
  }
  return outcome;
}

const cell = ({ evaluations, isSolved }: Outcome) => (isSolved ? evaluations : `${evaluations} (unsolved)`);

async function compare(context: BenchContext, set: string, peer: string, python?: string): Promise<void> {
  const columns: Record<string, Outcome[]> = { auto: [] };
  const rows: (string | number)[][] = [];
  for (const problem of problemsIn(set)) {
    const subject = await subjectOf({ file: problem.file });
    const { status, result } = diagnosed(subject);
    const { evaluations, x } = result!;
    const calls = subject.calls.count;
    columns.auto.push({
      evaluations: evaluations.f,
      isSolved: status === "converged" && isSolvedAt(subject, problem, x),
    });
    for (const settings of python ? ["default", "tight"] : [])
      (columns[`${peer}, ${settings}`] ??= []).push(await byScipy(python!, subject, problem, settings));
    const outcomes = Object.values(columns).map((column) => cell(column.at(-1)!));
    rows.push([problem.name.replace(".ts", ""), x.length, status, evaluations.h ?? 0, calls, ...outcomes]);
  }
  context.heading(set);
  context.table(["Problem", "n", "Status", "Sweeps", "Calls", ...Object.keys(columns)], rows);
  context.table(
    ["Solver", `Solved of ${rows.length}`, "Evaluations, geometric mean"],
    Object.entries(columns).map(([name, column]) => [
      name,
      column.filter(({ isSolved }) => isSolved).length,
      geometricMean(column.map(({ evaluations }) => evaluations)),
    ]),
  );
}

/** Bounds and constraints beside SciPy, and how a bounded run grows with the number of variables. */
export async function run(context: BenchContext): Promise<void> {
  const python = findScipy()?.[0];
  if (!python) context.text("SciPy is missing.");
  for (const set of ["bounds", "more-bounds"]) await compare(context, set, "L-BFGS-B", python);
  for (const set of ["constrained", "more-constrained"]) await compare(context, set, "SLSQP", python);

  const large = await bundle(new URL("large-run.ts", import.meta.url), "cjs");
  context.heading("A chain of springs between a floor and a ceiling");
  context.table(
    ["n", "Status", "On a bound", "Evaluations", "Calls", "Seconds", "Peak memory added, MB"],
    [1e4, 1e5, 1e6].map((n) =>
      JSON.parse(execFileSync(process.execPath, [large, String(n)], { encoding: "utf8" })),
    ),
  );
}
