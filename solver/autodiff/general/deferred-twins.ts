import { runtimeName, siteAt, siteIdOf, type SiteId } from "../sites";
import type { Callable } from "./builtins/handler";
import { logging } from "./value-log";

/** A stand-in is called in place of the plain function; a continuation is called by its prologue. */
type TwinKind = "standIn" | "continuation";
type Evaluator = (code: string) => Callable;
type Built = { code: Callable; unsupported?: undefined } | { unsupported: string };
type Builder = (kind: TwinKind, isTapped: boolean, evaluate: Evaluator) => Built;
type Twins = Partial<Record<TwinKind, Built>>;

/** An evaluation that logs its values has twins of its own, so that gradients do not pay for the taps. */
const deferred = new Map<SiteId, { build: Builder; buildsClass: boolean; bare: Twins; tapped: Twins }>();
const scopes = new Map<SiteId, Evaluator>();
/** It starts with a rare character, which makes the search for it quick. */
const tag = `@${runtimeName}:`;

/** A comment for the prologue of the top-level function at `site`, which `twinSitesIn` reads back. */
export function writeTwinTag(site: SiteId): string {
  return `/*${tag}${site}*/`;
}

/** The sites of the top-level functions and methods in the text of a live function or class. */
export function twinSitesIn(source: string): SiteId[] {
  if (!source.includes(tag)) return [];
  return source
    .split(tag)
    .slice(1)
    .map((rest) => parseInt(rest));
}

/** Notes how to build the twins of the top-level function at `site`, should it ever run with a tape on. */
export function deferTwin(site: SiteId, buildsClass: boolean, build: Builder): void {
  deferred.set(site, { build, buildsClass, bare: {}, tapped: {} });
}

/** Each module starts by handing over a way to evaluate code in its scope. */
export function addScope(moduleSite: SiteId, evaluate: Evaluator): void {
  scopes.set(moduleSite, evaluate);
}

export function deferredTwin(site: SiteId, kind: TwinKind): Built {
  const entry = deferred.get(site);
  const isTapped = logging.current !== undefined;
  const twins = isTapped ? entry?.tapped : entry?.bare;
  if (twins?.[kind]) return twins[kind];
  const { module } = siteAt(site);
  const evaluate = scopes.get(siteIdOf(module, module.ast));
  if (!entry || !twins || !evaluate) return { unsupported: "a module that has not run yet" };
  return (twins[kind] = entry.build(kind, isTapped, evaluate));
}

/**
 * The stand-in for the function or class with this source text, if it has one. Calling that leaves the prologue's
 * branch untaken, and V8 then optimizes the plain function as if the branch were not there.
 */
export function standInFor(source: string): Callable | undefined {
  const sites = twinSitesIn(source);
  if (sites.length === 0) return undefined;
  const site = /^class\b/.test(source) ? sites.find((id) => deferred.get(id)?.buildsClass) : sites[0];
  const built = site === undefined ? undefined : deferredTwin(site, "standIn");
  return built && built.unsupported === undefined ? built.code : undefined;
}
