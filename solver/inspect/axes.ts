import { entryKinds } from "../autodiff/general/value-log";
import type { Site } from "../autodiff/recording";
import { siteAt } from "../autodiff/sites";
import type { Axis, Series } from "../trace/fit";
import type { Stretch } from "./expressions";
import { liesIn, quote } from "./quote";
import { modelOf, type MissGroup } from "./terms";
import { parentOf } from "./visits";

const mostAxes = 4;

/** A constant that has a value for each term, with every expression that had just these values. */
interface Column {
  values: number[];
  sites: Site[];
}

export interface Layout extends Pick<Series, "axes" | "hasOwnX"> {
  /** What the code calls the datum, where that shows. */
  name?: string;
}

const areSame = (a: number[], b: number[]): boolean => a.every((value, i) => value === b[i]);
const isRead = ({ node }: Site): boolean => node.type === "Identifier" || node.type === "MemberExpression";
const isCounter = ({ values }: Column): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i);

function isMonotonic({ values }: Pick<Column, "values">): boolean {
  const way = Math.sign(values[1] - values[0]);
  return values.every((value, i) => i === 0 || way * (value - values[i - 1]) > 0);
}

/** Whether equal x always have equal y. Two data sets that go through one loop do not. */
export function isFunctionOf(x: number[], y: number[]): boolean {
  if (isMonotonic({ values: x })) return true;
  const seen = new Map<number, number>();
  return x.every((at, i) => (seen.has(at) ? Object.is(seen.get(at), y[i]) : seen.set(at, y[i])));
}

function columnsOf({ log, visits }: Stretch, count: number): Column[] {
  const columns: Column[] = [];
  for (const [site, entries] of visits) {
    if (entries.length !== count || entries.some((entry) => log.id[entry] !== entryKinds.constant)) continue;
    const values = Array.from(entries, (entry) => log.value[entry]);
    if (!values.every(Number.isFinite) || values.every((value) => value === values[0])) continue;
    const known = columns.find((column) => areSame(column.values, values));
    if (known) known.sites.push(siteAt(site));
    else columns.push({ values, sites: [siteAt(site)] });
  }
  return columns;
}

/** `times[i]` stands for the array `times`. */
function nameOf({ sites }: Column): string {
  return quote(sites.find(isRead) ?? sites[0]).text.replace(/\[[a-z]\]/i, "");
}

/** The expressions whose operations led to these. */
function sitesBehind({ tape }: Stretch, ids: number[]): Site[] {
  const marks = tape.ancestorsOf(ids);
  const sites = new Set<number>();
  for (let id = tape.n; id < tape.length; id++) if (marks[id]) sites.add(tape.site[id]);
  return [...sites].map(siteAt);
}

/**
 * Finds the data's own x among the constants that change from term to term. It is the one piece of data that the
 * model reads. Failing that it is the one that the model's inputs are worked out from, or such an input itself.
 */
export function layoutOf(stretch: Stretch, { misses, takenBy }: MissGroup): Layout {
  const data = misses.map(({ datum }) => datum);
  const model = misses.map((miss) => modelOf(stretch.tape, miss));
  const columns = columnsOf(stretch, misses.length);
  const datum = columns.find(({ values }) => areSame(values, data));
  const inputs = sitesBehind(
    stretch,
    misses.map(({ id }) => id),
  );
  const terms = [...takenBy].map(({ site }) => siteAt(site));
  const standsIn = ({ sites }: Column, places: Site[]): boolean =>
    sites.some((site) => places.some((place) => liesIn(site, place)));
  const weighed = sitesBehind(
    stretch,
    [...takenBy].flatMap(({ ids }) => ids),
  );
  const isInput = (column: Column): boolean => standsIn(column, inputs);
  const isWeight = (column: Column): boolean => !isInput(column) && standsIn(column, [...terms, ...weighed]);

  const candidates = columns.filter((column) => column !== datum && !isWeight(column));
  const read = candidates.filter((column) => isRead(column.sites[0]) && !isCounter(column));
  const computed = candidates.filter((column) => !isRead(column.sites[0]) && isInput(column));
  const named = computed.filter((column) => column.sites.some(isRead) && isMonotonic(column));
  // An index only picks a row, and there is nothing between two rows.
  const isOperand = (site: Site): boolean =>
    (parentOf(site)?.type ?? "MemberExpression") !== "MemberExpression";
  const counters = candidates.filter(
    (column) => isCounter(column) && isInput(column) && column.sites.some(isOperand),
  );
  // A counter that is read from an array is data that happens to count.
  const listed = counters.filter(({ sites }) => sites.some(({ node }) => node.type === "MemberExpression"));
  const tier =
    [[...read.filter(isInput), ...listed], read, named, counters].find(({ length }) => length > 0) ?? [];
  // Columns that all rise or fall put the points in the same order, so any of them will do.
  const own = tier.length === 1 || tier.every(isMonotonic) ? tier.at(0) : undefined;
  const hasOwnX = own !== undefined && isFunctionOf(own.values, model);
  const axes = [...new Set([...(own ? [own] : []), ...read])].slice(0, mostAxes);
  return {
    name: datum && nameOf(datum),
    axes: axes.map((column): Axis => ({ name: nameOf(column), values: column.values })),
    hasOwnX,
  };
}

/** The axes of `@data`, whose x may be numbers, rows or records. */
export function layoutOfObservations(x: ArrayLike<unknown>, model: number[], name = "x"): Layout {
  const rows = Array.from(x);
  const isNumeric = (values: unknown[]): values is number[] =>
    values.every((value) => typeof value === "number");
  if (isNumeric(rows)) return { axes: [{ name, values: rows }], hasOwnX: isFunctionOf(rows, model) };
  const axes: Axis[] = [];
  for (const key of typeof rows[0] === "object" ? Object.keys(rows[0] ?? {}) : []) {
    const values = rows.map((row) => (row as Record<string, unknown>)[key]);
    if (isNumeric(values) && values.some((value) => value !== values[0]))
      axes.push({ name: /^\d+$/.test(key) ? `${name}[${key}]` : key, values });
    if (axes.length === mostAxes) break;
  }
  return { axes, hasOwnX: axes.length === 1 && isFunctionOf(axes[0].values, model) };
}
