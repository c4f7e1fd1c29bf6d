import type { Node } from "acorn";
import type { ParsedModule } from "../objective/program";
import type { Site } from "./recording";

/** How instrumented code names a site: its place in the table below. */
export type SiteId = number;

const sites: Site[] = [];
const ids = new Map<Node, SiteId>();

export function siteIdOf(module: ParsedModule, node: Node): SiteId {
  let id = ids.get(node);
  if (id === undefined) {
    id = sites.push({ module, node }) - 1;
    ids.set(node, id);
  }
  return id;
}

export function siteAt(id: SiteId): Site {
  return sites[id];
}

/** Calls under way as the user's code has them, innermost first. The outermost is that of the objective itself. */
export function callersAt(ids: readonly SiteId[]): Site[] {
  return [...new Set(ids.slice(1))].reverse().map(siteAt);
}

/** The variable through which instrumented code reaches the runtime. */
export const runtimeName = "$downhill";
