import { median } from "../report/statistics";

const ROUNDS = 5;
const BATCH_SECONDS = 0.01;
const WARM_UP_SECONDS = 0.1;

/** Processor time, which other processes disturb less than they do the clock. */
export function secondsSince(before: NodeJS.CpuUsage): number {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function processorSeconds(work: () => unknown, calls: number): number {
  const before = process.cpuUsage();
  for (let i = 0; i < calls; i++) work();
  return secondsSince(before);
}

/** The seconds of one call of each piece of work. They take turns, so that drift meets all alike. */
export function secondsOfEach(works: (() => unknown)[]): number[] {
  const batches = works.map((work) => {
    let calls = 1;
    while (processorSeconds(work, calls) < BATCH_SECONDS) calls *= 2;
    for (let spent = 0, turns = 0; spent < WARM_UP_SECONDS || turns < 3; turns++)
      spent += processorSeconds(work, calls);
    return Math.ceil((calls * BATCH_SECONDS) / processorSeconds(work, calls));
  });
  const rounds = Array.from({ length: ROUNDS }, () =>
    works.map((work, i) => processorSeconds(work, batches[i]) / batches[i]),
  );
  return works.map((_, i) => median(rounds.map((round) => round[i])));
}
