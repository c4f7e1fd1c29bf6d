import { useEffect } from "preact/hooks";
import type { RunPoint } from "../../solver/trace/inspection";
import type { IterationRecord } from "../../solver/trace/records";
import { defaultTrial } from "../line-search/framing";
import type { Focus, RunInfo, View } from "../messages";
import { post } from "./host";
import { selection } from "./place";
import type { LoadedTrace } from "./traces";

export function pointOfTrial({ k, trials }: IterationRecord, index: number): RunPoint {
  const { x, alpha, region } = trials[index];
  return x ? { x } : { k, alpha, ...(region && { trial: index }) };
}

/** The point that the view is about. `k` is the iteration that it shows, chosen or not. */
function focusOf(runId: string, trace: LoadedTrace, view: View, k: number): Focus {
  const { k: chosen, trial, term } = selection.value;
  const iteration = trace.iterations.at(k);
  if (view === "fit" && term) return { runId, point: { term }, place: `term ${term.index}` };
  if (view === "line-search" && iteration?.trials.length) {
    const index = Math.min(trial ?? defaultTrial(iteration), iteration.trials.length - 1);
    return { runId, point: pointOfTrial(iteration, index), place: `trial ${index + 1} of iteration ${k}` };
  }
  if ((view === "overview" || view === "landscape") && iteration && chosen !== undefined)
    return { runId, point: { k, alpha: 0 }, place: `the start of iteration ${k}` };
  return { runId, place: "the result" };
}

/** Tells the extension what is selected, so that the values in the editor can follow. */
export function useFocusReport(run: RunInfo, trace: LoadedTrace | undefined, view: View, k: number): void {
  const focus = trace?.result ? focusOf(run.id, trace, view, k) : undefined;
  useEffect(() => post({ type: "select", focus }), [JSON.stringify(focus)]);
}
