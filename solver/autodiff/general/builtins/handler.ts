import type { SiteId } from "../../sites";
import { made } from "../members";

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** Stands in for a built-in function while a tape is on. */
export type Handler = (site: SiteId, receiver: unknown, args: unknown[], callee: Callable) => unknown;

export type Entry = [builtin: unknown, handler: Handler];

/** Entries for the named functions of `owner`, as far as this version of Node has them. */
export function entries(owner: object, names: string, handler: Handler): Entry[] {
  const builtins = names.split(" ").map((name): unknown => Reflect.get(owner, name));
  return builtins.filter(Boolean).map((builtin) => [builtin, handler]);
}

/** For a built-in that moves values without looking at them, or converts them in a way that they notice. */
export const passThrough: Handler = (_site, receiver, args, callee) => Reflect.apply(callee, receiver, args);

/** For a built-in whose result is a new object. */
export function fresh(handler: Handler): Handler {
  return (site, receiver, args, callee) => made(handler(site, receiver, args, callee));
}
