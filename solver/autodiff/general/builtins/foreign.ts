import { siteAt, type SiteId } from "../../sites";
import { isObject, plain, varies } from "../active";
import { inspected } from "../conversions";
import { tapeState } from "../evaluation";
import { replaceContents } from "../leftovers";
import { made } from "../members";
import { hasShadows, isShadowed } from "../shadows";
import type { Callable } from "./handler";

/** Past this many objects the search gives up. An active number that it missed still reports its conversion. */
const maxSearched = 10_000;
const impureName = /^(random([A-Z]\w*)?|getRandomValues|now|hrtime(BigInt)?|uptime)$/;

/** Counts the twins that have been entered from plain code. */
export const twins = { entered: 0 };

/** Whether anything in `root` varies with x. `onText` sees each string on the way. */
export function holdsActive(root: unknown, onText?: (text: string) => void): boolean {
  const objects = new Set<object>();
  let found = false;
  const visit = (value: unknown): unknown => {
    if (typeof value === "string") onText?.(value);
    else if (varies(value) || isShadowed(value)) found = true;
    else if (isObject(value) && objects.size < maxSearched) objects.add(value);
    return value;
  };
  visit(root);
  for (const object of objects) if (!found) replaceContents(object, visit);
  return found;
}

function onlyPrints(callee: Callable, receiver: unknown): boolean {
  if (receiver === console || Object.values(console).includes(callee)) return true;
  return callee.name === "write" && (receiver === process.stdout || receiver === process.stderr);
}

/** Text in a file is still text when it is read back, and is noticed then. */
const writesFile = (callee: Callable): boolean => /^((append|write)File|write)Sync$/.test(callee.name);

/** A WebAssembly export, which is named by its index and reads its memory without being handed it. */
const isWebAssembly = (callee: Callable): boolean => /^\d+$/.test(callee.name);

function nameAt(site: SiteId, callee: Callable): string {
  const { module, node } = siteAt(site);
  const written = "callee" in node ? module.textOf(node.callee as typeof node) : "";
  return /^[\w$.]{1,40}$/.test(written) ? written : callee.name || "native code";
}

/** Runs code that has neither a twin nor a handler. Whatever active it can reach has escaped. */
export function callForeign(
  site: SiteId,
  callee: Callable,
  receiver: unknown,
  args: unknown[],
  run: (args: unknown[]) => unknown,
): unknown {
  const evaluation = tapeState.current;
  if (!evaluation || onlyPrints(callee, receiver)) return run(args.map(plain));
  const readsClock = (callee as unknown) === Date && args.length === 0;
  if (readsClock || callee === Math.random || impureName.test(callee.name)) {
    evaluation.journal?.impureCalls.add(site);
    evaluation.witness?.noteUnrepeatable();
  }
  const isBound = callee.name.startsWith("bound ");
  const reachesActive =
    holdsActive([receiver, args], isBound || writesFile(callee) ? undefined : inspected) ||
    (hasShadows() && isWebAssembly(callee));
  if (!isBound) {
    if (reachesActive) evaluation.escape(site, nameAt(site, callee));
    const result = run(args.map(plain));
    return ArrayBuffer.isView(result) ? result : made(result);
  }
  // A bound function hides its target, which shows itself as instrumented only by running.
  const before = twins.entered;
  const result = run(args);
  if (twins.entered === before && (holdsActive(args, inspected) || reachesActive)) {
    evaluation.escape(site, nameAt(site, callee));
  }
  return result;
}
