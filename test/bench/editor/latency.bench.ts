import { setTimeout } from "node:timers/promises";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { timeRun, withRosenbrock } from "./session";

const runs = 15;
/** A person's pause between two runs, in which the next runner warms up. */
const pauseMs = 3000;

export async function run(context: BenchContext): Promise<void> {
  await withRosenbrock(async (editor) => {
    const times: number[] = [];
    for (let i = 0; i < runs; i++) {
      await setTimeout(pauseMs);
      times.push(await timeRun(editor));
    }
    context.text(
      "Milliseconds from a click on the CodeLens of Rosenbrock to the verdict in the open panel, with a warm " +
        "runner, in the browser workbench.",
    );
    context.table(
      ["Runs", "Fastest", "Median", "Slowest"],
      [[runs, Math.min(...times), median(times), Math.max(...times)]],
    );
  });
}
