import type { AnyNode } from "acorn";
import { entryKinds, type ValueLog } from "../autodiff/general/value-log";
import { tappedNodes } from "../autodiff/instrument/tapped";
import type { Site } from "../autodiff/recording";
import { siteAt, type SiteId } from "../autodiff/sites";
import type { Stop } from "../trace/fit";

/** For each expression that gave a number or a truth value, its entries in the log. In order of first visit. */
export type Visits = ReadonlyMap<SiteId, Int32Array>;

export function visitsOf({ length, site, id }: ValueLog): Visits {
  const counts: number[] = [];
  const order: SiteId[] = [];
  for (let entry = 0; entry < length; entry++) {
    if (id[entry] <= entryKinds.other) continue;
    if (counts[site[entry]] === undefined) counts[order[order.push(site[entry]) - 1]] = 0;
    counts[site[entry]]++;
  }
  const lists: Int32Array[] = [];
  for (const each of order) lists[each] = new Int32Array(counts[each]);
  for (let entry = length - 1; entry >= 0; entry--)
    if (id[entry] > entryKinds.other) lists[site[entry]][--counts[site[entry]]] = entry;
  return new Map(order.map((each) => [each, lists[each]]));
}

/** The node that uses an expression's value. A variable that is being bound has none. */
export const parentOf = ({ module, node }: Site): AnyNode | undefined =>
  tappedNodes(module).parents.get(node);

export const isRoot = ({ module, node }: Site): boolean => tappedNodes(module).roots.has(node);

/**
 * The visits that belong to term `index` of these, which are operations. An expression that runs once for each
 * term gives that visit, even from an earlier loop. Any other gives those of the term's pass, or its only one.
 */
export function visitsDuring(log: ValueLog, visits: Visits, terms: readonly number[], index: number): Visits {
  // A pass begins with the first expression that takes turns with the terms.
  const takesTurns = (entries: Int32Array): boolean =>
    entries.length === terms.length &&
    entries.every((entry, i) => i === 0 || log.after[entry] > terms[i - 1]);
  const passes = [...visits.values()].find(takesTurns);
  const [from, to] = passes ? [passes[index], passes[index + 1] ?? log.length] : [0, 0];
  const own = (entries: Int32Array): Int32Array => {
    if (entries.length === terms.length) return entries.subarray(index, index + 1);
    // What runs once, or was over before the first pass, is the same for all terms.
    if (entries.length === 1 || (passes && entries[entries.length - 1] < passes[0])) return entries;
    // An outer loop's variable, or what stands before a `continue`, gives its latest value.
    if (passes && entries[0] < passes[0]) return entries.filter((entry) => entry < from).subarray(-1);
    return entries.filter((entry) => entry >= from && entry < to);
  };
  return new Map(
    [...visits].map(([site, entries]) => [site, own(entries)] as const).filter(([, kept]) => kept.length > 0),
  );
}

/** The innermost statement that was under way when an operation was recorded, and which of its executions. */
export function statementAt(log: ValueLog, operation: number): { site: Site; stop: Stop } | undefined {
  const open: { site: SiteId; visit: number }[] = [];
  const counts: number[] = [];
  for (let entry = 0; entry < log.length && log.after[entry] <= operation; entry++) {
    const site = log.site[entry];
    if (log.id[entry] === entryKinds.entering)
      open.push({ site, visit: (counts[site] = (counts[site] ?? 0) + 1) });
    // A statement that threw was never left, so it goes with the one that caught the error.
    else if (counts[site])
      open.length = Math.max(
        0,
        open.findLastIndex((each) => each.site === site),
      );
  }
  const innermost = open.at(-1);
  if (!innermost) return undefined;
  const site = siteAt(innermost.site);
  const { start, end } = site.node;
  return { site, stop: { file: site.module.path, start, end, visit: innermost.visit } };
}
