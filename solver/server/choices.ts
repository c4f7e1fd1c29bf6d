import { catalog, type CatalogEntry } from "../core/catalog";

/** The options whose choices the catalog describes. */
export const catalogByOption: Record<string, CatalogEntry[] | undefined> = {
  method: catalog.methods,
  direction: catalog.directions,
  lineSearch: catalog.lineSearches,
};
