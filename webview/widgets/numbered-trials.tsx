import type { VNode } from "preact";
import { Table, type Column } from "./table";

interface Props {
  count: number;
  columns: Column[];
  selected: number;
  onSelect(trial: number): void;
}

/** The trials of one iteration, numbered as in its plots. */
export function NumberedTrials({ count, columns, selected, onSelect }: Props): VNode {
  return (
    <Table
      label="Trials"
      testId="trials"
      rowCount={count}
      visibleRows={8}
      selection={{ row: selected, select: onSelect }}
      columns={[{ title: "#", hint: "Trial", width: 2, numeric: true, cell: (row) => row + 1 }, ...columns]}
    />
  );
}
