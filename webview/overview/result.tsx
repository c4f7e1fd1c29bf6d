import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatNumber } from "../../solver/trace/format";
import type { RunResult } from "../../solver/trace/records";
import { roundToError } from "../../solver/trace/statistics";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { variableName } from "../state/names";
import { canRun } from "../state/runs";
import type { LoadedTrace } from "../state/traces";
import { IconButton, Section } from "../widgets/controls";
import { Table, type Column } from "../widgets/table";
import { mostEditable } from "./limits";
import { LimitsEditor } from "./limits-editor";

interface ResultProps {
  run: RunInfo;
  trace: LoadedTrace;
  result: Pick<RunResult, "status" | "x" | "atBounds" | "statistics">;
}

/** What holds each variable, when anything holds any. */
function limitColumns({ trace, result }: Omit<ResultProps, "run">): Column[] {
  const notes = new Map<number, VNode | string>(trace.header.region?.fixed.map((i) => [i, "fixed"]));
  for (const { index, bound, multiplier } of result.atBounds ?? []) {
    const gain =
      multiplier > 0 ? `. Loosening it would gain about ${formatNumber(multiplier, 3)} for each unit` : "";
    notes.set(index, <span title={`On its ${bound} bound${gain}`}>{bound}</span>);
  }
  return notes.size > 0
    ? [{ title: "Limit", hint: "The bound that it is on", width: 5, cell: (i) => notes.get(i) }]
    : [];
}

/** Each value rounded to its error, or else to 7 digits, unless every digit is asked for. */
function valueColumns({ x, statistics }: ResultProps["result"], showsAll: boolean): Column[] {
  const textsOf = (i: number): [string, string] => {
    const error = statistics?.standardErrors[i];
    if (showsAll) return [String(x[i]), error ? formatNumber(error, 4) : ""];
    return error ? roundToError(x[i], error) : [formatNumber(x[i], 7), ""];
  };
  const value: Column = {
    title: "Value",
    width: showsAll ? 23 : statistics ? 10 : 13,
    numeric: true,
    cell: (i) => <span title={String(x[i])}>{textsOf(i)[0]}</span>,
  };
  const error: Column = {
    title: "Error",
    hint: "One standard error",
    width: 11,
    cell: (i) => textsOf(i)[1] && `± ${textsOf(i)[1]}`,
  };
  return statistics ? [value, error] : [value];
}

export function Result({ run, trace, result }: ResultProps): VNode {
  const { status, x } = result;
  const { n, shape } = trace.header;
  const [isEditing, setEditing] = useState(false);
  const [showsAll, setShowsAll] = useState(false);
  const limits = useMemo(() => limitColumns({ trace, result }), [result]);
  const canEdit = canRun(run) && n <= mostEditable && x.every(Number.isFinite);
  const act = (type: "copy-result" | "write-start") => (): void => post({ type, runId: run.id });
  return (
    <Section
      title={status === "converged" ? "Result" : "Best point seen"}
      actions={
        <span class="button-row">
          <IconButton
            label="Show every digit"
            icon="symbol-numeric"
            pressed={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          />
          {canEdit && (
            <IconButton
              label="Fix or limit variables"
              icon="lock"
              pressed={isEditing}
              onClick={() => setEditing(!isEditing)}
            />
          )}
          <IconButton label="Copy as a TypeScript literal" icon="copy" onClick={act("copy-result")} />
          {canRun(run) && <IconButton label="Write into @start" icon="edit" onClick={act("write-start")} />}
        </span>
      }
    >
      {isEditing && canEdit ? (
        <LimitsEditor run={run} trace={trace} x={x} />
      ) : (
        <Table
          label="Result by variable"
          testId="result"
          rowCount={x.length}
          visibleRows={8}
          columns={[
            { title: "Variable", width: 10, cell: (i) => variableName(shape, i) },
            ...valueColumns(result, showsAll),
            ...limits,
          ]}
        />
      )}
    </Section>
  );
}
