import type { VNode } from "preact";
import { comparisonColumns } from "../../solver/trace/comparison";
import type { RunInfo } from "../messages";
import { curveStyle } from "../plot/theme";
import { methodOf, startTime, statusOf } from "../run/status";
import { selectRun, view } from "../state/place";
import { Table, type Column } from "../widgets/table";

/** What tells the compared runs apart: the method, or for earlier runs the time as well. */
export const runLabel = (run: RunInfo, byTime?: boolean): string =>
  byTime ? `${startTime(run)} ${methodOf(run)}` : methodOf(run);

export function CurveKey({ index }: { index: number }): VNode {
  const { colour, dash } = curveStyle(index);
  return (
    <svg class="swatch" width={18} height={12} aria-hidden="true">
      <path
        class="curve"
        d="M0 6H18"
        stroke-dasharray={dash.join(" ")}
        style={{ stroke: `var(${colour})` }}
      />
    </svg>
  );
}

export interface ComparisonProps {
  compared: RunInfo[];
  selected: RunInfo;
  /** Earlier runs are told apart by their time. */
  byTime?: boolean;
}

export function Outcomes({ compared, selected, byTime }: ComparisonProps): VNode {
  const [method, outcome, ...figures] = comparisonColumns;
  const labels = compared.map((run) => runLabel(run, byTime));
  const columns: Column[] = [
    {
      title: byTime ? "Run" : method.title,
      width: Math.max(6, ...labels.map(({ length }) => length)) + 2,
      cell: (row) => (
        <>
          <CurveKey index={row} /> {labels[row]}
        </>
      ),
    },
    { title: outcome.title, width: 9, cell: (row) => statusOf(compared[row]) },
    ...figures.map(({ title, numeric, cell }): Column => {
      const cells = compared.map(({ digest }) => (digest ? cell(digest) : ""));
      return {
        title,
        numeric,
        width: Math.max(title.length, ...cells.map(({ length }) => length)),
        cell: (row) => cells[row],
      };
    }),
  ];
  const select = (row: number): void => selectRun(compared[row].id);
  return (
    <Table
      label="Outcomes"
      columns={columns}
      rowCount={compared.length}
      visibleRows={20}
      selection={{
        row: compared.findIndex(({ id }) => id === selected.id),
        select,
        open: () => (view.value = "overview"),
      }}
    />
  );
}
