import { runtimeName, type SiteId } from "../sites";
import { constructBuiltin } from "./builtins/constructors";
import { callForeign } from "./builtins/foreign";
import type { Callable } from "./builtins/handler";
import { handlers } from "./builtins/table";
import { tapeState } from "./evaluation";
import { made } from "./members";

/** The latest instrumented function that each site called, to spare a look at its text. */
const knownCallees = new Map<SiteId, unknown>();

const trusted = new WeakSet<object>();

/** Marks a function of the runtime's own as fit to be called with active numbers. */
export function asInstrumented<Callee extends object>(callee: Callee): Callee {
  trusted.add(callee);
  return callee;
}

export function forgetCallees(): void {
  knownCallees.clear();
}

function isInstrumented(site: SiteId, callee: Callable): boolean {
  if (knownCallees.get(site) === callee || trusted.has(callee)) return true;
  const source = Function.prototype.toString.call(callee);
  // A class with no code of its own has no prologue to show.
  const found =
    source.includes(runtimeName) || (source.startsWith("class") && !source.includes("constructor"));
  if (found) knownCallees.set(site, callee);
  return found;
}

/** Every call that a twin makes. */
export function call(site: SiteId, target: unknown, receiver: unknown, args: unknown[]): unknown {
  const callee = target as Callable;
  const evaluation = tapeState.current;
  if (!evaluation || typeof callee !== "function") return Reflect.apply(callee, receiver, args);
  evaluation.site = site;
  const handler = handlers.get(callee);
  if (handler) return handler(site, receiver, args, callee);
  evaluation.callers.push(site);
  try {
    if (isInstrumented(site, callee)) return Reflect.apply(callee, receiver, args);
    return callForeign(site, callee, receiver, args, (given) => Reflect.apply(callee, receiver, given));
  } finally {
    evaluation.callers.pop();
  }
}

/** Every `new` in a twin. */
export function construct(site: SiteId, target: unknown, args: unknown[]): unknown {
  const callee = target as Callable;
  const evaluation = tapeState.current;
  if (!evaluation || typeof callee !== "function") return Reflect.construct(callee, args);
  evaluation.site = site;
  evaluation.callers.push(site);
  try {
    if (isInstrumented(site, callee)) return made(Reflect.construct(callee, args));
    return constructBuiltin(site, callee, args);
  } finally {
    evaluation.callers.pop();
  }
}
