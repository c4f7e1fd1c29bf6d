import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { InspectionAnswer, InspectionKind, InspectionQuery } from "../../solver/trace/inspection";
import type { HostMessage, RunInfo } from "../messages";
import { post } from "./host";

type Reply = Extract<HostMessage, { requestId: number }>;

const waiting = new Map<number, (reply: Reply) => void>();

// Not from 0, since the extension may still answer a request of the page that this one replaced.
let nextRequestId = Date.now();

export function settleInspection(reply: Reply): void {
  waiting.get(reply.requestId)?.(reply);
  waiting.delete(reply.requestId);
}

/** The most points per second that each kind of query has been answered at, by run. */
const paces = signal<Record<string, number>>({});

function recordPace(runId: string, query: InspectionQuery, seconds: number): void {
  if (query.kind !== "line" && query.kind !== "slice") return;
  const points = query.kind === "line" ? query.alphas.length : query.us.length * Math.max(1, query.vs.length);
  const key = `${runId} ${query.kind}`;
  paces.value = { ...paces.value, [key]: Math.max(paces.value[key] ?? 0, points / seconds) };
}

async function inspect(runId: string, query: InspectionQuery): Promise<Reply> {
  const [requestId, sentAt] = [nextRequestId++, performance.now()];
  post({ type: "inspect", runId, requestId, query });
  const reply = await new Promise<Reply>((resolve) => waiting.set(requestId, resolve));
  if (reply.type === "inspected") recordPace(runId, query, (performance.now() - sentAt) / 1000);
  return reply;
}

const samplingSeconds = 3;
const resolutions = { 1: [24, 100, 400], 2: [12, 24, 48, 96, 144] };

/**
 * How many samples to take along each axis, so that a slow function is not asked for many. The run's own pace
 * is only a first guess, since it includes warming up: the picture sharpens when an answer comes sooner.
 */
export function resolution({ id, digest }: RunInfo, kind: "line" | "slice", dimensions: 1 | 2): number {
  const ofRun = digest && digest.seconds > 0 ? digest.evaluations.f / digest.seconds : 0;
  const affordable = samplingSeconds * Math.max(ofRun, paces.value[`${id} ${kind}`] ?? 0);
  const counts = resolutions[dimensions];
  return counts.findLast((count) => count ** dimensions <= affordable) ?? counts[0];
}

export interface SamplingState {
  /** "offered" waits for the user, since sampling would run their file again. */
  state: "unavailable" | "offered" | "pending" | "failed" | "done";
  error?: string;
  /** Samples at the user's word. */
  request(): void;
}

export interface Sampling<K extends InspectionKind> extends SamplingState {
  /** The last answer on this subject. While the state is not "done" it belongs to an earlier query. */
  latest?: { query: InspectionQuery<K>; answer: InspectionAnswer<K> };
}

/** Lets a held key or a turning wheel come to rest before anything is evaluated. */
const settleMilliseconds = 60;

/** Asks by itself only while the run's process is parked. `subject` names what the queries are about. */
export function useInspection<K extends InspectionKind>(
  run: RunInfo,
  subject: string,
  query: InspectionQuery<K> | undefined,
): Sampling<K> {
  const topic = `${run.id} ${subject}`;
  const key = `${topic} ${JSON.stringify(query)}`;
  const [answered, setAnswered] = useState<{ topic: string; key: string; latest: Sampling<K>["latest"] }>();
  const [failure, setFailure] = useState<{ key: string; error: string }>();
  const [requestedKey, setRequestedKey] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  const state = ((): Sampling<K>["state"] => {
    if (answered?.key === key) return "done";
    if (failure?.key === key) return "failed";
    if (!query || !run.digest || run.process === "none") return "unavailable";
    return run.process === "parked" || requestedKey === key ? "pending" : "offered";
  })();

  useEffect(() => {
    if (state !== "pending" || isBusy || !query) return undefined;
    const timer = setTimeout(async () => {
      setBusy(true);
      const reply = await inspect(run.id, query as InspectionQuery);
      if (reply.type === "inspection-failed") setFailure({ key, error: reply.message });
      else setAnswered({ topic, key, latest: { query, answer: reply.answer as InspectionAnswer<K> } });
      setRequestedKey((current) => (current === key ? undefined : current));
      setBusy(false);
    }, settleMilliseconds);
    return () => clearTimeout(timer);
  }, [key, state, isBusy]);

  return {
    state,
    error: state === "failed" ? failure?.error : undefined,
    latest: answered?.topic === topic ? answered.latest : undefined,
    request: () => {
      setFailure(undefined);
      setRequestedKey(key);
    },
  };
}
