import { maxLogged } from "../../solver/server/protocol";
import type { Run } from "./run";

export const historyLimits = { runsPerFunction: 30, runs: 100, megabytes: 300 };

/** Rough sizes in memory and in the archive alike. */
const bytesPer = { iteration: 600, evaluation: 350, variable: 40 };

/** By its digest, since a run from before a reload takes room on disk while its trace is not loaded. */
function megabytesOf({ info: { digest }, trace }: Run): number {
  const iterations = Math.min(digest?.iterations ?? 0, maxLogged.iterations);
  const evaluations = Math.min(digest?.evaluations.f ?? 0, maxLogged.evaluations);
  const variables = (trace?.header.n ?? 0) + iterations * (trace?.iterations[0]?.x?.length ?? 0);
  return (
    (iterations * bytesPer.iteration + evaluations * bytesPer.evaluation + variables * bytesPer.variable) /
    1e6
  );
}

/** The oldest runs that exceed a limit. `latest`, its comparison and all that are still running stay. */
export function surplusRuns(runs: readonly Run[], latest: Run): Run[] {
  const perFunction = new Map<string, number>();
  let count = 0;
  let megabytes = 0;
  return runs.toReversed().filter((run) => {
    const key = `${run.info.file} ${run.info.function}`;
    const siblings = perFunction.get(key) ?? 0;
    const fits =
      siblings < historyLimits.runsPerFunction &&
      count < historyLimits.runs &&
      megabytes + megabytesOf(run) <= historyLimits.megabytes;
    const compared = run.info.comparison !== undefined && run.info.comparison === latest.info.comparison;
    if (!fits && run !== latest && !compared && !run.cancellation) return true;
    perFunction.set(key, siblings + 1);
    count++;
    megabytes += megabytesOf(run);
    return false;
  });
}
