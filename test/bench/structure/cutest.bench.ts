import { cutestProblems } from "../../problems";
import type { BenchContext } from "../report/context";
import { FIRST_RELEASE, requestFor, runnerOf, type DefaultRun } from "./releases";

/** Shorter runs are mostly noise. */
const LEAST_SECONDS = 0.05;
/** Runs of up to a second are repeated, and the fastest counts. */
const ROUNDS = 3;

const total = (runs: DefaultRun[], of: (run: DefaultRun) => number) =>
  runs.reduce((sum, run) => sum + of(run), 0);

/** What a user gets by default on the CUTEst problems at full size, with automatic gradients. */
export async function run(context: BenchContext): Promise<void> {
  const runners = [await runnerOf(), await runnerOf(FIRST_RELEASE)];
  const requests = cutestProblems.map(requestFor);
  const [here, before] = runners.map((runner) => runner(requests));
  const short = [...requests.keys()].filter((i) => Math.min(here[i].seconds, before[i].seconds) < 1);
  for (let round = 1; round < ROUNDS; round++) {
    [here, before].forEach((runs, which) => {
      const again = runners[which](short.map((i) => requests[i]));
      short.forEach((i, k) => (runs[i].seconds = Math.min(runs[i].seconds, again[k].seconds)));
    });
  }
  const cells = ({ status, f, evaluations, seconds }: DefaultRun) => [
    status,
    f.toPrecision(7),
    evaluations.f,
    seconds,
  ];
  const columns = ["Status", "f", "Evaluations", "Seconds"];
  context.heading("Each problem");
  context.table(
    ["Problem", ...columns, ...columns.map((title) => `${title}, ${FIRST_RELEASE}`)],
    cutestProblems.map(({ name }, i) => [name, ...cells(here[i]), ...cells(before[i])]),
  );
  context.heading(`Totals over ${requests.length} problems`);
  context.table(
    ["Version", "Converged", "Evaluations", "Directions", "Seconds"],
    [here, before].map((runs, which) => [
      which ? FIRST_RELEASE : "this one",
      total(runs, ({ status }) => Number(status === "converged")),
      total(runs, ({ evaluations }) => evaluations.f),
      total(runs, ({ evaluations }) => evaluations.h ?? 0),
      total(runs, ({ seconds }) => seconds),
    ]),
  );
  const slower = cutestProblems
    .map(({ name }, i) => ({ name, ratio: here[i].seconds / before[i].seconds, was: before[i].seconds }))
    .filter(({ ratio, was }) => was > LEAST_SECONDS && ratio > 1.5)
    .map(({ name, ratio }) => `${name} ${ratio.toFixed(1)}`);
  context.text(
    `Of those that took over 50 ms, these take over 1.5 times as long: ${slower.join(", ") || "none"}.`,
  );
}
