import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount } from "../../solver/trace/format";
import type { MinimumRecord } from "../../solver/trace/minima";
import type { HeaderRecord } from "../../solver/trace/records";
import { toArgument, toLiteral } from "../../solver/trace/shape";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { variableName } from "../state/names";
import { canRun } from "../state/runs";
import { LinkButton, Section } from "../widgets/controls";
import { numberColumn, Table, type Column } from "../widgets/table";

const shownVariables = 12;

interface MinimaProps {
  run: RunInfo;
  header: HeaderRecord;
  minima: MinimumRecord[];
  starts: number;
}

/** The distinct minima that a search found, the best first. */
export function Minima({ run, header, minima, starts }: MinimaProps): VNode {
  const [row, select] = useState(0);
  const open = (chosen: number): void => {
    const start = toLiteral(toArgument(header.shape, minima[chosen].x));
    post({ type: "run", runId: run.id, overrides: { ...run.overrides, start, global: "false" } });
  };
  const columns: Column[] = [
    { title: "#", hint: "Its number on the landscape", width: 3, numeric: true, cell: (k) => k + 1 },
    numberColumn("f", 7, (k) => minima[k].f),
    {
      title: "Hits",
      hint: `How many of the ${formatCount(starts, "start")} ended in it`,
      width: 5,
      numeric: true,
      cell: (k) => minima[k].hits,
    },
    ...Array.from({ length: Math.min(header.n, shownVariables) }, (_, i) =>
      numberColumn(variableName(header.shape, i), 4, (k) => minima[k].x[i]),
    ),
  ];
  const title = header.maximize ? "Maxima found" : "Minima found";
  return (
    <Section
      title={title}
      term="local-minimum"
      actions={
        canRun(run) && (
          <LinkButton label={`Run from number ${row + 1}`} icon="play" onClick={() => open(row)} />
        )
      }
    >
      <Table
        label={title}
        testId="minima"
        rowCount={minima.length}
        visibleRows={6}
        columns={columns}
        selection={{ row, select, open: canRun(run) ? open : undefined }}
      />
    </Section>
  );
}
