import { resolve } from "node:path";
import { FinalPoint } from "../../../solver/diagnose/probes/final-point";
import { RunLog } from "../../../solver/diagnose/run-log";
import { uncertaintyAt } from "../../../solver/diagnose/uncertainty";
import { leastSquares } from "../../../solver/library";
import { diagnosed, subjectOf, subjectOfSource } from "../../diagnose/diagnosed";
import { coverageOf, experiments } from "../../statistics/simulation";
import { correctDigits, readNistFits, sourceOf, type NistFit } from "../auto/nist";
import { processorSeconds } from "../auto/processor-time";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";

const SIMULATED_FITS = 1000;

function inLibrary({ model, rows, starts, certified }: NistFit) {
  const names = certified.map((_, i) => `b${i + 1}`).join(", ");
  const fn = new Function("[x, x2]", `[${names}]`, `return ${model};`) as (
    x: number[],
    b: number[],
  ) => number;
  return leastSquares(fn, starts[1], {
    data: { x: rows.map((row) => row.slice(1)), y: rows.map(([y]) => y) },
  });
}

async function againstNist(context: BenchContext, folder: string): Promise<void> {
  const file = resolve("fit.ts");
  const rows = [];
  for (const fit of readNistFits(folder)) {
    const subject = await subjectOf({
      file,
      overlays: { [file]: sourceOf(fit) },
      start: JSON.stringify(fit.starts[1]),
    });
    const found = [diagnosed(subject).uncertainty.statistics, inLibrary(fit).statistics];
    rows.push([
      fit.name,
      ...found.map((one) => (one ? correctDigits(one.standardErrors, fit.standardErrors) : 0)),
    ]);
  }
  const routes = ["A plain sum of squares", "The library's leastSquares"];
  context.table(["Digits of the worst standard error", ...routes], rows);
  context.table(
    ["Route", `Fits with 4 digits, of ${rows.length}`, "Median digits"],
    routes.map((route, k) => [
      route,
      rows.filter((row) => row[k + 1] >= 4).length,
      median(rows.map((row) => row[k + 1])),
    ]),
  );
}

const decay = (points: number, tagged: boolean) => `
const x = Array.from({ length: ${points} }, (_, i) => (10 * i) / ${points});
const y = x.map((t, i) => 5 * Math.exp(-0.4 * t) + 1 + 0.1 * Math.sin(i * i));
const model = (t, [a, rate, floor]) => a * Math.exp(-rate * t) + floor;
/** @start [1, 1, 0] ${tagged ? "@data { x, y }" : ""} */
const f = ${tagged ? "(t, p) => model(t, p)" : "(p) => x.reduce((sum, t, i) => sum + (model(t, p) - y[i]) ** 2, 0)"};`;

/** The statistics are worked out a second time, on their own. The recording that diagnosis makes anyway is not theirs. */
async function costOf(points: number, tagged: boolean) {
  const began = processorSeconds();
  const subject = await subjectOfSource(decay(points, tagged));
  const { result } = diagnosed(subject);
  const whole = processorSeconds() - began;
  const end = new FinalPoint(subject, result, new RunLog());
  void end.recording;
  const before = processorSeconds();
  const { statistics } = uncertaintyAt(end, result.assessment);
  const own = processorSeconds() - before;
  return [
    points,
    tagged ? "@data" : "none",
    statistics ? "yes" : "no",
    1000 * whole,
    1000 * own,
    own / (whole - own),
  ];
}

export async function run(context: BenchContext): Promise<void> {
  context.heading("NIST's certified standard errors, from the second start");
  if (context.nist) await againstNist(context, context.nist);
  else context.text("Skipped: name the folder of NIST's files with --nist.");

  context.heading(`The share of ${SIMULATED_FITS} simulated fits whose 95% interval holds the truth`);
  context.table(
    ["Fit", "From ±, for each variable", "From one profile"],
    Object.entries(experiments).map(([name, experiment]) => {
      const shares = coverageOf(experiment, SIMULATED_FITS, name.includes("decay") ? 1 : 0);
      return [name, shares.slice(0, -1).join(", "), String(shares.at(-1))];
    }),
  );

  context.heading("What the statistics add to a run");
  const rows = [];
  for (const points of [100, 10_000, 30_000, 100_000])
    for (const tagged of [false, true]) rows.push(await costOf(points, tagged));
  context.table(["Points", "Tag", "Has errors", "Whole run, ms", "Statistics, ms", "Share added"], rows);
}
