import { effect, signal, type Signal } from "@preact/signals";
import type { TermRef } from "../../solver/trace/fit";
import type { View } from "../messages";
import { storage } from "./host";

const stored = { ...(storage.read() as Record<string, unknown> | undefined) };

/** A signal whose value outlives the page. */
export function remembered<T>(key: string, initial: T): Signal<T> {
  const state = signal((stored[key] ?? initial) as T);
  effect(() => {
    stored[key] = state.value;
    storage.write(stored);
  });
  return state;
}

export const view = remembered<View>("view", "overview");

/** The one selection that plots, log and path share. What is left out takes its default. */
export const selection = remembered<{ runId?: string; k?: number; trial?: number; term?: TermRef }>(
  "selection",
  {},
);

export function selectRun(runId: string): void {
  selection.value = { runId };
}

export function selectIteration(k: number): void {
  selection.value = { runId: selection.value.runId, k };
}

export function selectTrial(k: number, trial: number): void {
  selection.value = { runId: selection.value.runId, k, trial };
}

export function selectTerm(term: TermRef | undefined): void {
  selection.value = { ...selection.value, term };
}

export function openLineSearch(k: number): void {
  selectIteration(k);
  view.value = "line-search";
}
