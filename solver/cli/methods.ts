import { catalog, type CatalogEntry } from "../core/catalog";
import { formatTable } from "./table";
import type { Terminal } from "./terminal";

export function listMethods(terminal: Terminal): void {
  const { methods, directions, lineSearches } = catalog;
  const parts = (entries: CatalogEntry[]): string =>
    formatTable(entries.map(({ name, summary }) => [name, summary]));
  const presets = methods.map(({ name, direction, lineSearch, summary }) => [
    name,
    `${direction} + ${lineSearch}`,
    summary,
  ]);
  terminal.result(catalog, () => [
    `Methods (--method)\n${formatTable(presets)}`,
    `Direction rules (--direction)\n${parts(directions)}`,
    `Line searches (--line-search)\n${parts(lineSearches)}`,
  ]);
}
