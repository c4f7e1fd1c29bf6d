import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatNumber } from "../../solver/trace/format";
import { onKeys, steppingKeys } from "./keys";

export interface Column {
  title: string;
  hint?: string;
  /** The least width, in characters. Fixed, so that columns hold still while the rows scroll. */
  width: number;
  numeric?: boolean;
  cell(row: number): ComponentChildren;
}

/** A column of numbers with that many significant digits. It is blank where there is no value. */
export function numberColumn(
  title: string,
  digits: number,
  read: (row: number) => number | null | undefined,
): Column {
  const cell = (row: number): string => {
    const value = read(row);
    return typeof value === "number" ? formatNumber(value, digits) : "";
  };
  return { title, width: digits + 6, numeric: true, cell };
}

/** The column that numbers `count` iterations from 0. */
export function iterationColumn(count: number): Column {
  return { title: "#", hint: "Iteration", width: String(count).length + 1, numeric: true, cell: String };
}

interface TableProps {
  label: string;
  testId?: string;
  /** The first column names the row. */
  columns: Column[];
  rowCount: number;
  visibleRows?: number;
  rowClass?(row: number): string | undefined;
  selection?: { row: number; select(row: number): void; open?(row: number): void };
}

/** Set on the rows as well, since the scroll arithmetic depends on it. */
const rowHeight = 22;
const overscan = 8;

function Spacer({ rows }: { rows: number }): VNode | null {
  return rows > 0 ? <tr aria-hidden="true" style={{ height: `${rows * rowHeight}px` }} /> : null;
}

function Cell({ column, row, isHeader }: { column: Column; row: number; isHeader: boolean }): VNode {
  const content = column.cell(row);
  const attributes = {
    class: column.numeric ? "number" : undefined,
    title: typeof content === "string" && content.length > column.width ? content : undefined,
  };
  return isHeader ? (
    <th scope="row" {...attributes}>
      {content}
    </th>
  ) : (
    <td {...attributes}>{content}</td>
  );
}

/** A table of any length: only the rows in sight exist. With a selection it is a grid that the keys move in. */
export function Table({
  label,
  testId,
  columns,
  rowCount,
  visibleRows = 12,
  rowClass,
  selection,
}: TableProps): VNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const first = Math.max(0, Math.min(topRow, rowCount - visibleRows) - overscan);
  const end = Math.min(rowCount, first + visibleRows + 2 * overscan);
  const selected = selection?.row ?? -1;
  const followScroll = (): void => setTopRow(Math.floor(scroller.current!.scrollTop / rowHeight));

  useLayoutEffect(() => {
    if (selected < 0) return;
    const box = scroller.current!;
    const top = selected * rowHeight;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + 2 * rowHeight - box.clientHeight));
    followScroll();
  }, [selected]);

  const keys = selection && {
    ...steppingKeys("column", selected, rowCount, selection.select),
    Enter: selection.open && (() => selection.open?.(selected)),
  };
  const totalWidth = columns.reduce((sum, { width }) => sum + width + 2, 0);
  return (
    <div
      ref={scroller}
      class="table"
      style={{ maxHeight: rowCount > visibleRows ? `${(visibleRows + 1.5) * rowHeight}px` : undefined }}
      onScroll={followScroll}
    >
      <table
        role={selection ? "grid" : undefined}
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rowCount + 1}
        aria-activedescendant={selected >= first && selected < end ? `${id}-${selected}` : undefined}
        data-testid={testId}
        style={{ minWidth: `${totalWidth}ch`, "--row-height": `${rowHeight}px` }}
        onKeyDown={keys && onKeys(keys)}
      >
        <thead>
          <tr aria-rowindex={1}>
            {columns.map(({ title, hint, width, numeric }, i) => (
              <th
                key={i}
                scope="col"
                class={numeric ? "number" : undefined}
                title={hint ?? title}
                style={{ width: `${(100 * (width + 2)) / totalWidth}%` }}
              >
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Spacer rows={first} />
          {Array.from({ length: end - first }, (_, offset) => first + offset).map((row) => (
            <tr
              key={row}
              id={`${id}-${row}`}
              class={rowClass?.(row)}
              aria-rowindex={row + 2}
              aria-selected={selection && row === selected}
              onClick={() => selection?.select(row)}
              onDblClick={() => selection?.open?.(row)}
            >
              {columns.map((column, i) => (
                <Cell key={i} column={column} row={row} isHeader={i === 0} />
              ))}
            </tr>
          ))}
          <Spacer rows={rowCount - end} />
        </tbody>
      </table>
    </div>
  );
}
