import type { Subject } from "../../../solver/diagnose";
import { falseAlarmsOf, healthyCases, isAtMinimizer, pathOfCase } from "../../diagnose/cases";
import { alarmsOf, diagnosed, subjectOf, subjectOfProblem, subjectOfSource } from "../../diagnose/diagnosed";
import { allProblems } from "../../problems";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { demandingObjectives } from "./objectives";

type Measurement = { name: string } & ReturnType<typeof diagnosed>;

const milliseconds = (seconds: number) => Math.round(1000 * seconds);

async function measureAll<Item extends { name: string }>(
  items: Item[],
  load: (item: Item) => Promise<Subject>,
) {
  const measurements: Measurement[] = [];
  for (const item of items) measurements.push({ name: item.name, ...diagnosed(await load(item), true) });
  return measurements;
}

/** Every run counts, however it ends: an alarm nearly always keeps a run from converging. */
function reportSet(context: BenchContext, title: string, all: Measurement[]) {
  const added = all.map(({ seconds }) => seconds.diagnosis);
  const slowest = all[added.indexOf(Math.max(...added))];
  context.heading(title);
  context.table(
    ["Runs", "Converged", "With an error or a warning", "Median ms", "Most ms"],
    [
      [
        all.length,
        all.filter(({ status }) => status === "converged").length,
        all.filter((one) => alarmsOf(one).length > 0).length,
        milliseconds(median(added)),
        `${milliseconds(slowest.seconds.diagnosis)} (${slowest.name}, whose run takes ${milliseconds(slowest.seconds.run)})`,
      ],
    ],
  );
  const notable = all.filter((one) => one.status !== "converged" || alarmsOf(one).length > 0);
  if (notable.length === 0) return;
  context.table(
    ["Objective", "Status", "Findings"],
    notable.map((one) => [one.name, one.status, alarmsOf(one).join(" ")]),
  );
}

async function sweep(context: BenchContext) {
  const cases = await measureAll(healthyCases, ({ name }) => subjectOf({ file: pathOfCase(name) }));
  reportSet(context, "Healthy cases", cases);
  const right = cases.filter(({ name, result }) => result && isAtMinimizer(name, result));
  const undeserved = cases.filter((one) => falseAlarmsOf(one.name, one).length > 0);
  context.text(
    `${right.length} end at their minimizer, and ${undeserved.length} have an alarm that is false.`,
  );
  for (const gradient of ["user", "automatic"]) {
    const all = await measureAll(allProblems, (problem) => subjectOfProblem(problem, problem.n, gradient));
    reportSet(context, `Test problems at full size, with the ${gradient} gradient`, all);
  }
}

async function strain(context: BenchContext) {
  const objectives = Object.entries(demandingObjectives).map(([name, source]) => ({ name, source }));
  const all = await measureAll(objectives, ({ source }) => subjectOfSource(source));
  context.heading("Large and slow objectives");
  context.table(
    ["Objective", "Status", "Run ms", "Checks ms"],
    all.map(({ name, status, seconds }) => [
      name,
      status,
      milliseconds(seconds.run),
      milliseconds(seconds.diagnosis),
    ]),
  );
}

export async function run(context: BenchContext) {
  context.text(
    "Times are those of the checks before the first iteration and after the last. On Linux they are the main thread's processor time.",
  );
  await strain(context);
  await sweep(context);
}
