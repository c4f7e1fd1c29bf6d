import { readFileSync } from "node:fs";
import reference from "../../problems/data/reference.json";

/** Problems whose definition was corrected after the papers, so that their rows cannot be compared. */
export const corrected = Object.entries(reference.problems).flatMap(([name, { paperMayNotApply }]) =>
  paperMayNotApply ? [name] : [],
);

/** The count in a cell, or null for a failure. A run that passes the test at its start has 0 iterations. */
export const countIn = (cell: string): number | null => (cell === "" ? null : Number(cell));

/** The rows of a table in test/problems/data, by column name. An empty cell is a failure in the paper. */
export function readPublished(file: string): Record<string, string>[] {
  const text = readFileSync(new URL(`../../problems/data/${file}`, import.meta.url), "utf8");
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((column, i) => [column, cells[i]])));
}
