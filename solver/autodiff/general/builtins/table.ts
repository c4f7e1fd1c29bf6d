import { arrayEntries } from "./arrays";
import { newArray } from "./constructors";
import type { Handler } from "./handler";
import { numberEntries } from "./numbers";
import { objectEntries } from "./objects";
import { stringEntries } from "./strings";
import { typedArrayEntries } from "./typed-arrays";

/** The built-ins that derivatives pass through, by identity, so that aliases and callbacks find them too. */
export const handlers = new Map<unknown, Handler>([
  ...numberEntries,
  ...arrayEntries,
  ...typedArrayEntries,
  ...objectEntries,
  ...stringEntries,
  [Array, (site, _receiver, args) => newArray(site, args)],
]);
