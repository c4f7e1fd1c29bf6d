import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatNumber } from "../../solver/trace/format";
import type { LimitTags, RunInfo } from "../messages";
import { post } from "../state/host";
import { variableName } from "../state/names";
import type { LoadedTrace } from "../state/traces";
import { Button, Note } from "../widgets/controls";
import { Table, type Column } from "../widgets/table";
import { changedTags, faultOf, limitsOf, type Limits } from "./limits";

/** The result with fields in each row, to fix that variable or to give it bounds. */
export function LimitsEditor({ run, trace, x }: { run: RunInfo; trace: LoadedTrace; x: number[] }): VNode {
  const { header, iterations } = trace;
  const before = useMemo(() => limitsOf(header, x), [header, x]);
  const [limits, setLimits] = useState(before);
  const change = (row: number, part: Partial<Limits>): void =>
    setLimits((all) => all.map((each, i) => (i === row ? { ...each, ...part } : each)));
  const fault = faultOf(header, limits);
  const tags: LimitTags = fault ? {} : changedTags(header, before, limits, iterations[0]?.x ?? x);
  // Limits that this run was given in the panel are not in the tags yet.
  const { start, lower, upper, fixed } = run.overrides;
  const given = Object.entries({ lower, upper, fixed, ...(fixed && { start }) }).filter(
    ([, text]) => text !== undefined,
  );
  const unwritten: LimitTags = { ...Object.fromEntries(given), ...tags };
  const runAgain = (): void => {
    if (!fault) post({ type: "run", runId: run.id, overrides: { ...run.overrides, ...tags } });
  };

  const name = (row: number): string => variableName(header.shape, row);
  const field = (row: number, key: "lower" | "upper" | "value", label: string): VNode => (
    <input
      class="cell-input"
      aria-label={`${label} of ${name(row)}`}
      placeholder={key === "value" ? "" : "none"}
      value={limits[row][key]}
      onInput={(event) => change(row, { [key]: event.currentTarget.value })}
      onKeyDown={(event) => event.key === "Enter" && runAgain()}
    />
  );
  const columns: Column[] = [
    { title: "Variable", width: 9, cell: name },
    {
      title: "Value",
      width: 12,
      numeric: true,
      cell: (row) => (limits[row].isFixed ? field(row, "value", "Value") : formatNumber(x[row], 7)),
    },
    { title: "Lower", width: 7, numeric: true, cell: (row) => field(row, "lower", "Lower bound") },
    { title: "Upper", width: 7, numeric: true, cell: (row) => field(row, "upper", "Upper bound") },
    {
      title: "Fixed",
      width: 5,
      cell: (row) => (
        <input
          type="checkbox"
          aria-label={`Fix ${name(row)}`}
          checked={limits[row].isFixed}
          onChange={(event) => change(row, { isFixed: event.currentTarget.checked })}
        />
      ),
    },
  ];
  return (
    <div class="limits-editor">
      <Table
        label="Limits by variable"
        testId="limits"
        rowCount={header.n}
        visibleRows={8}
        columns={columns}
      />
      <div role="status">{fault && <Note icon="warning">{fault}</Note>}</div>
      <span class="button-row">
        <Button label="Run with these limits" icon="play" disabled={fault !== undefined} onClick={runAgain} />
        <Button
          label="Write into the tags"
          icon="edit"
          secondary
          disabled={fault !== undefined || Object.keys(unwritten).length === 0}
          onClick={() => post({ type: "write-limits", runId: run.id, tags: unwritten })}
        />
      </span>
    </div>
  );
}
