import { median } from "./statistics";

/** The result of one call, with the seconds that it took. */
export function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The seconds that one call takes: the median of several batches, after the batches that warm it up. */
export function secondsPerCall(work: () => unknown, { batches = 5, batchSeconds = 0.02 } = {}): number {
  const timeBatch = (calls: number): number =>
    timed(() => {
      for (let i = 0; i < calls; i++) work();
    }).seconds;
  let calls = 1;
  while (timeBatch(calls) < batchSeconds) calls *= 2;
  return median(Array.from({ length: batches }, () => timeBatch(calls) / calls));
}
