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

function inspect(runId: string, query: InspectionQuery): Promise<Reply> {
  const requestId = nextRequestId++;
  post({ type: "inspect", runId, requestId, query });
  return new Promise((resolve) => waiting.set(requestId, resolve));
}

/** How many evaluations of the run's function fit in the given time. */
export function affordableEvaluations({ digest }: RunInfo, seconds: number): number {
  if (!digest || !(digest.seconds > 0)) return Infinity;
  return (seconds * Math.max(1, digest.evaluations.f)) / digest.seconds;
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
