import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { HeaderRecord, IterationRecord } from "../../solver/trace/records";
import type { RecordBatch, RunInfo } from "../messages";
import { post } from "./host";

/** A run's records as far as they have arrived. Each batch makes a new object around the same, longer, array. */
export interface LoadedTrace {
  header: HeaderRecord;
  iterations: IterationRecord[];
  result?: RecordBatch["result"];
}

const traces = signal<ReadonlyMap<string, LoadedTrace>>(new Map());

/** How many views need each run that has been asked for. */
const followers = new Map<string, number>();

/** With more iterations or variables than this, a trace is dropped when no view needs it. */
const keptSize = 5000;

/** Batches that have arrived and are not shown yet. */
let backlog: RecordBatch[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

/** Drawing takes longer as a trace grows, so a longer one is drawn less often. */
const pauseMillisecondsPerIteration = 0.005;

function showBacklog(): void {
  const next = new Map(traces.peek());
  for (const { runId, header, iterations, result } of backlog) {
    const trace: LoadedTrace | undefined = header ? { header, iterations: [] } : next.get(runId);
    trace?.iterations.push(...iterations);
    if (trace) next.set(runId, { ...trace, result: result ?? trace.result });
  }
  clearTimeout(timer);
  [backlog, timer] = [[], undefined];
  traces.value = next;
}

export function receiveRecords(batch: RecordBatch): void {
  backlog.push(batch);
  if (batch.header || batch.result) return showBacklog();
  const length = traces.peek().get(batch.runId)?.iterations.length ?? 0;
  timer ??= setTimeout(showBacklog, pauseMillisecondsPerIteration * length);
}

/** Frees the traces that have left the history, and the large ones that are out of sight. */
export function dropUnusedTraces(runs: RunInfo[]): void {
  const kept = new Map(traces.peek());
  for (const [id, { header, iterations, result }] of kept) {
    const isLarge = result !== undefined && Math.max(header.n, iterations.length) > keptSize;
    if (followers.get(id) || (!isLarge && runs.some((run) => run.id === id))) continue;
    kept.delete(id);
    followers.delete(id);
  }
  if (kept.size < traces.peek().size) traces.value = kept;
}

function follow(runId: string): () => void {
  if (!followers.has(runId)) post({ type: "follow", runId });
  const count = (change: number): void => void followers.set(runId, (followers.get(runId) ?? 0) + change);
  count(1);
  return () => count(-1);
}

/** The traces of these runs, asked for when first needed. */
export function useTraces(runs: RunInfo[]): (LoadedTrace | undefined)[] {
  const ids = runs.map(({ id }) => id);
  useEffect(() => {
    const releases = ids.map(follow);
    return () => releases.forEach((release) => release());
  }, [ids.join()]);
  return ids.map((id) => traces.value.get(id));
}
