import { batch, computed, signal } from "@preact/signals";
import type { GradientCheck, HostMessage, RunInfo, View } from "../messages";
import { settleInspection } from "./inspection";
import { remembered, selection, selectRun, view } from "./place";
import { dropUnusedTraces, receiveRecords } from "./traces";

/** Undefined until the extension has answered "ready". */
export const runs = signal<RunInfo[] | undefined>(undefined);
export const rerunOnSave = signal(false);
export const gradientCheck = signal<GradientCheck | undefined>(undefined);

/** True while the page shows the gradient check of a function that has no run. */
export const showsCheckAlone = remembered("showsCheckAlone", false);

export const selectedRun = computed(
  () => runs.value?.find(({ id }) => id === selection.value.runId) ?? runs.value?.at(-1),
);

type Objective = Pick<RunInfo, "file" | "function">;

export const sameObjective = (a: Objective, b: Objective): boolean =>
  a.file === b.file && a.function === b.function;

export const isRunning = (run: RunInfo): boolean => !run.digest && !run.refusal;

/** A saved run offers nothing that runs code or edits it. */
export const canRun = (run: RunInfo): boolean => run.savedAs === undefined;

function showRun(runId: string, requested?: View): void {
  const before = runs.value?.find(({ id }) => id === selection.value.runId);
  selectRun(runId);
  const after = selectedRun.value;
  // The gradient's table says nothing of a new run, but the user may turn to it while a comparison starts.
  const suitsRun = view.value !== "gradient" || after?.comparison !== undefined;
  const keepsView = before && after && sameObjective(before, after) && canRun(after) && suitsRun;
  view.value = requested ?? (keepsView ? view.value : "overview");
  showsCheckAlone.value = false;
}

function showCheck(check: GradientCheck): void {
  const fits = (run: RunInfo): boolean => canRun(run) && sameObjective(run, check);
  const run = selectedRun.value && fits(selectedRun.value) ? selectedRun.value : runs.value?.findLast(fits);
  showsCheckAlone.value = !run;
  if (!run) return;
  if (run !== selectedRun.value) selectRun(run.id);
  view.value = "gradient";
}

function listRuns(listed: RunInfo[]): void {
  runs.value = listed;
  // Pinned, so that the selection does not move on when a comparison adds runs.
  const shown = selectedRun.value;
  if (shown && shown.id !== selection.value.runId) selectRun(shown.id);
  dropUnusedTraces(listed);
}

export function receive(message: HostMessage): void {
  batch(() => {
    switch (message.type) {
      case "runs":
        rerunOnSave.value = message.rerunOnSave;
        return listRuns(message.runs);
      case "show":
        return showRun(message.runId, message.view);
      case "records":
        return receiveRecords(message);
      case "gradient-check":
        gradientCheck.value = message.check;
        return message.show ? showCheck(message.check) : undefined;
      case "inspected":
      case "inspection-failed":
        return settleInspection(message);
    }
  });
}
