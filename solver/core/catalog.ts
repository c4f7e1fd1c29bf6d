import { directions } from "./steps/line-search/directions";
import { lineSearches } from "./steps/line-search/searches";
import { presets } from "./strategies/presets";

export interface CatalogEntry {
  name: string;
  summary: string;
  source: string;
  guarantee: string;
}

interface MethodEntry extends CatalogEntry {
  direction: string;
  lineSearch: string;
}

function entries(table: Record<string, Omit<CatalogEntry, "name">>): CatalogEntry[] {
  return Object.entries(table).map(([name, { summary, source, guarantee }]) => ({
    name,
    summary,
    source,
    guarantee,
  }));
}

const methods = Object.entries(presets).map(
  ([name, { summary, source, guarantee, direction, lineSearch }]): MethodEntry => ({
    name,
    summary,
    source,
    guarantee: guarantee ?? directions[direction].guarantee,
    direction,
    lineSearch,
  }),
);

/** Everything that can be chosen by name, as plain data. */
export const catalog = { methods, directions: entries(directions), lineSearches: entries(lineSearches) };
