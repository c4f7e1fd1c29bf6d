import type { VNode } from "preact";
import { formatNumber } from "../../solver/trace/format";
import type { RunResult } from "../../solver/trace/records";
import type { Shape } from "../../solver/trace/shape";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { variableName } from "../state/names";
import { canRun } from "../state/runs";
import { IconButton, Section } from "../widgets/controls";
import { Table } from "../widgets/table";

interface ResultProps {
  run: RunInfo;
  shape: Shape;
  result: Pick<RunResult, "status" | "x">;
}

export function Result({ run, shape, result: { status, x } }: ResultProps): VNode {
  const act = (type: "copy-result" | "write-start") => (): void => post({ type, runId: run.id });
  return (
    <Section
      title={status === "converged" ? "Result" : "Best point seen"}
      actions={
        <span class="button-row">
          <IconButton label="Copy as a TypeScript literal" icon="copy" onClick={act("copy-result")} />
          {canRun(run) && <IconButton label="Write into @start" icon="edit" onClick={act("write-start")} />}
        </span>
      }
    >
      <Table
        label="Result by variable"
        testId="result"
        rowCount={x.length}
        visibleRows={8}
        columns={[
          { title: "Variable", width: 10, cell: (i) => variableName(shape, i) },
          {
            title: "Value",
            width: 13,
            numeric: true,
            cell: (i) => <span title={String(x[i])}>{formatNumber(x[i], 7)}</span>,
          },
        ]}
      />
    </Section>
  );
}
