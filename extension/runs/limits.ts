import type { Run } from "./run";

export const historyLimits = { runsPerFunction: 30, runs: 100, numbers: 20_000_000 };

/** About how many numbers a trace holds in memory. */
function sizeOf({ trace }: Run): number {
  if (!trace) return 0;
  const perIteration = 60 + 2 * (trace.iterations[0]?.x?.length ?? 0);
  return 2 * trace.header.n + perIteration * trace.iterations.length;
}

/** The oldest runs that exceed a limit. `latest`, its comparison and all that are still running stay. */
export function surplusRuns(runs: readonly Run[], latest: Run): Run[] {
  const perFunction = new Map<string, number>();
  let count = 0;
  let numbers = 0;
  return runs.toReversed().filter((run) => {
    const key = `${run.info.file} ${run.info.function}`;
    const siblings = perFunction.get(key) ?? 0;
    const fits =
      siblings < historyLimits.runsPerFunction &&
      count < historyLimits.runs &&
      numbers + sizeOf(run) <= historyLimits.numbers;
    const compared = run.info.comparison !== undefined && run.info.comparison === latest.info.comparison;
    if (!fits && run !== latest && !compared && !run.cancellation) return true;
    perFunction.set(key, siblings + 1);
    count++;
    numbers += sizeOf(run);
    return false;
  });
}
