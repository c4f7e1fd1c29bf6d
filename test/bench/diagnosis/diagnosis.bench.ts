import type { Subject } from "../../../solver/diagnose";
import { healthyCases, pathOfCase } from "../../diagnose/cases";
import { alarmsOf, diagnosed, subjectOf, subjectOfProblem, subjectOfSource } from "../../diagnose/diagnosed";
import { allProblems } from "../../problems";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { demandingObjectives } from "./objectives";

type Measurement = ReturnType<typeof measure>;

function measure(name: string, subject: Subject) {
  const diagnosis = diagnosed(subject, true);
  const { run, diagnosis: added } = diagnosis.seconds;
  const { status } = diagnosis;
  return {
    name,
    run,
    added,
    share: added / Math.max(0.2 * run, 0.1),
    status,
    alarms: alarmsOf(diagnosis),
  };
}

const milliseconds = (seconds: number) => Math.round(1000 * seconds);
const percent = (share: number) => `${Math.round(100 * share)}%`;

async function measureAll<Item>(items: Item[], one: (item: Item) => Promise<Measurement>) {
  const measurements: Measurement[] = [];
  for (const item of items) measurements.push(await one(item));
  return measurements;
}

function reportSet(context: BenchContext, title: string, all: Measurement[]) {
  const healthy = all.filter(({ status }) => status === "converged");
  const worst = healthy.reduce((a, b) => (b.share > a.share ? b : a));
  context.heading(title);
  context.table(
    ["Converged", "With an alarm", "Median ms", "Over the allowance", "Largest share of it"],
    [
      [
        `${healthy.length} of ${all.length}`,
        all.filter(({ alarms }) => alarms.length > 0).length,
        milliseconds(median(healthy.map(({ added }) => added))),
        healthy.filter(({ share }) => share > 1).length,
        `${percent(worst.share)} (${worst.name})`,
      ],
    ],
  );
  const notable = all.filter(
    ({ status, alarms, share }) => status !== "converged" || alarms.length > 0 || share > 1,
  );
  if (notable.length === 0) return;
  context.table(
    ["Objective", "Status", "Share", "Findings"],
    notable.map((one) => [one.name, one.status, percent(one.share), one.alarms.join(" ")]),
  );
}

async function sweep(context: BenchContext) {
  const cases = await measureAll(healthyCases, async ({ name }) =>
    measure(name, await subjectOf({ file: pathOfCase(name) })),
  );
  reportSet(context, "Healthy cases", cases);
  for (const gradient of ["user", "automatic"]) {
    const all = await measureAll(allProblems, async (problem) =>
      measure(problem.name, await subjectOfProblem(problem, problem.n, gradient)),
    );
    reportSet(context, `Test problems at full size, with the ${gradient} gradient`, all);
  }
}

async function strain(context: BenchContext) {
  const all = await measureAll(Object.entries(demandingObjectives), async ([name, source]) =>
    measure(name, await subjectOfSource(source)),
  );
  context.heading("Large and slow objectives");
  context.table(
    ["Objective", "Status", "Run ms", "Diagnosis ms", "Share of the allowance"],
    all.map(({ name, status, run, added, share }) => [
      name,
      status,
      milliseconds(run),
      milliseconds(added),
      percent(share),
    ]),
  );
  context.text(`Peak memory of the process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`);
}

export async function run(context: BenchContext) {
  context.text(
    "The allowance for diagnosis is 20% of the run or 100 ms, whichever is more. On Linux, times are the main thread's processor time.",
  );
  await strain(context);
  await sweep(context);
}
