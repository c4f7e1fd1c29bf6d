import type { IterationRecord, Trace } from "./records";
import { variableNames } from "./shape";

type Cell = string | number | null;

const columns: Record<string, (iteration: IterationRecord) => Cell> = {
  k: ({ k }) => k,
  f: ({ f }) => f,
  gradientNorm: ({ gradientNorm }) => gradientNorm,
  gradientNorm2: ({ gradientNorm2 }) => gradientNorm2,
  slope: ({ slope }) => slope,
  beta: ({ beta }) => beta,
  step: ({ step }) => step,
  trials: ({ trials }) => trials.length,
  fEvaluations: ({ evaluations }) => evaluations.f,
  gEvaluations: ({ evaluations }) => evaluations.g,
  restart: ({ restartReason }) => restartReason,
  rule: ({ rule }) => rule,
  search: ({ search }) => search,
};

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function field(cell: Cell): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell;
  // Some locales split at semicolons, which would start a new cell in the middle of the text.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const line = (cells: Cell[]): string => `${cells.map(field).join(",")}\r\n`;

/** The iteration log as RFC 4180 CSV, with a column for each variable when the trace holds its points. */
export function iterationsCsv({ header, iterations }: Pick<Trace, "header" | "iterations">): string {
  const names = iterations[0]?.x ? variableNames(header.shape) : [];
  const readers = Object.values(columns);
  const rows = iterations.map((iteration) =>
    line([...readers.map((read) => read(iteration)), ...names.map((_, i) => iteration.x?.[i] ?? null)]),
  );
  return line([...Object.keys(columns), ...names]) + rows.join("");
}
