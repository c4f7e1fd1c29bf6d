import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Overrides, RunInfo } from "../messages";
import { post } from "../state/host";
import { remembered, selectRun } from "../state/place";
import { canRun, isRunning, runs, sameObjective } from "../state/runs";
import type { LoadedTrace } from "../state/traces";
import { Button, IconButton, Select } from "../widgets/controls";
import { fileName } from "./findings";
import { Options } from "./options";
import { methodOf, startTime, statusOf } from "./status";

const showsOptions = remembered("showsOptions", false);

export function TitleBar(props: { name: string; file: string; children?: ComponentChildren }): VNode {
  return (
    <div class="title-bar">
      <h1>
        <code>{props.name}</code>{" "}
        <span class="muted" title={props.file}>
          {fileName(props.file)}
        </span>
      </h1>
      {props.children}
    </div>
  );
}

function History({ run }: { run: RunInfo }): VNode | null {
  const all = runs.value ?? [];
  if (all.length < 2) return null;
  const label = (other: RunInfo): string =>
    [
      other.savedAs ?? startTime(other),
      sameObjective(other, run) ? "" : other.function,
      methodOf(other),
      statusOf(other),
    ]
      .filter(Boolean)
      .join(" · ");
  const choices = all.map((other) => ({ value: other.id, label: label(other) })).reverse();
  return <Select label="Run to show" value={run.id} choices={choices} onChange={selectRun} />;
}

function firstDraft({ overrides, refusal }: RunInfo): Overrides {
  return refusal?.needsStart ? { start: refusal.needsStart.suggestion, ...overrides } : overrides;
}

export function Header({ run, trace }: { run: RunInfo; trace?: LoadedTrace }): VNode {
  const [edited, setEdited] = useState<{ runId: string; draft: Overrides }>();
  const draft = edited?.runId === run.id ? edited.draft : firstDraft(run);
  const act = (type: "stop" | "save-run" | "export-csv") => (): void => post({ type, runId: run.id });
  const start = (): void => post({ type: "run", runId: run.id, overrides: draft });
  const isOpen = canRun(run) && (showsOptions.value || run.refusal?.needsStart !== undefined);
  const hasResult = run.digest !== undefined;
  return (
    <header>
      <TitleBar name={run.function} file={run.file}>
        <History run={run} />
        <span class="button-row">
          <IconButton label="Save run" icon="save" disabled={!hasResult} onClick={act("save-run")} />
          <IconButton
            label="Export the log as CSV"
            icon="export"
            disabled={!hasResult}
            onClick={act("export-csv")}
          />
          {canRun(run) && (
            <IconButton
              label="Options"
              icon="settings"
              pressed={isOpen}
              onClick={() => (showsOptions.value = !isOpen)}
            />
          )}
          {canRun(run) &&
            (isRunning(run) ? (
              <Button label="Stop" icon="debug-stop" secondary onClick={act("stop")} />
            ) : (
              <Button label="Run" icon="play" onClick={start} />
            ))}
        </span>
      </TitleBar>
      {isOpen && (
        <Options
          run={run}
          header={trace?.header}
          draft={draft}
          onChange={(next) => setEdited({ runId: run.id, draft: next })}
          onRun={start}
        />
      )}
    </header>
  );
}
