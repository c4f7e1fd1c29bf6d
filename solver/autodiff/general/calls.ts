import { runtimeName, type SiteId } from "../sites";
import { isObject } from "./active";
import { constructBuiltin } from "./builtins/constructors";
import { callForeign } from "./builtins/foreign";
import type { Callable, Handler } from "./builtins/handler";
import { handlers } from "./builtins/table";
import { standInFor } from "./deferred-twins";
import { tapeState } from "./evaluation";
import { made } from "./members";
import { isShadowed, typedArrayPrototype } from "./shadows";

/** How to call a function with a tape on. With neither `handler` nor `instrumented`, it is foreign. */
interface Route {
  callee: Callable;
  handler?: Handler;
  instrumented?: Callable;
}

/** The latest route from each site. */
let routes: (Route | undefined)[] = [];
const trusted = new WeakSet<object>();

/** Marks a function of the runtime's own as fit to be called with active numbers. */
export function asInstrumented<Callee extends object>(callee: Callee): Callee {
  trusted.add(callee);
  return callee;
}

/** Lets go of the closures, and of all that they hold. */
export function forgetRoutes(): void {
  routes = [];
}

function instrumentedFormOf(callee: Callable): Callable | undefined {
  const source = Function.prototype.toString.call(callee);
  if (source.includes(runtimeName)) return standInFor(source) ?? callee;
  // A class with no code of its own has no prologue to show.
  const isBare = /^class\b/.test(source) && !source.includes("constructor");
  return isBare || trusted.has(callee) ? callee : undefined;
}

function routeTo(site: SiteId, callee: Callable): Route {
  const known = routes[site];
  if (known?.callee === callee) return known;
  const handler = handlers.get(callee);
  return (routes[site] = { callee, handler, instrumented: handler ? undefined : instrumentedFormOf(callee) });
}

/** Every call that a twin makes. */
export function call(site: SiteId, target: unknown, receiver: unknown, args: unknown[]): unknown {
  const callee = target as Callable;
  const evaluation = tapeState.current;
  if (!evaluation || typeof callee !== "function") return Reflect.apply(callee, receiver, args);
  evaluation.site = site;
  const { handler, instrumented } = routeTo(site, callee);
  if (handler) return handler(site, receiver, args, callee);
  evaluation.callers.push(site);
  try {
    if (instrumented) return Reflect.apply(instrumented, receiver, args);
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
    const { instrumented } = routeTo(site, callee);
    // A subclass of a typed array hands its arguments on to the native constructor, which sees no shadows.
    const copiesNatively =
      args.some(isShadowed) && Object.prototype.isPrototypeOf.call(typedArrayPrototype, callee.prototype);
    if (!instrumented || copiesNatively) return constructBuiltin(site, callee, args);
    if (instrumented === callee || !isObject(callee.prototype)) return made(Reflect.construct(callee, args));
    // This object has a layout of its own, so the fields of plain instances stay unboxed.
    const object: unknown = made(Object.create(callee.prototype));
    const returned = Reflect.apply(instrumented, object, args);
    return isObject(returned) || typeof returned === "function" ? returned : object;
  } finally {
    evaluation.callers.pop();
  }
}
