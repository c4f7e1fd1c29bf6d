/** Null is an empty cell. */
export type Cell = string | number | null;

/** Whole numbers in full, and others to three significant digits. */
function formatCell(cell: Cell): string {
  if (cell === null) return "–";
  if (typeof cell === "string") return cell.replaceAll("|", "\\|");
  const size = Math.abs(cell);
  if (size >= 1e9 || (size < 1e-3 && size > 0)) return cell.toExponential(1);
  return Number.isInteger(cell) || size >= 100
    ? Math.round(cell).toLocaleString("en-US")
    : cell.toPrecision(3);
}

/** Padded, so that it also reads well in a terminal. A column that holds a number is aligned right. */
export function markdownTable(header: string[], rows: Cell[][]): string {
  const texts = [header, ...rows].map((row) => header.map((_, column) => formatCell(row[column] ?? null)));
  const widths = header.map((_, column) => Math.max(3, ...texts.map((row) => row[column].length)));
  const isNumeric = header.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const pad = (text: string, column: number): string =>
    isNumeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (isNumeric[column] ? ":" : "-"));
  return [texts[0], rule, ...texts.slice(1)].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
