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
import { logging } from "./value-log";

/** How to call a function with a tape on. With neither `handler` nor `instrumented`, it is foreign. */
interface Route {
  callee: Callable;
  handler?: Handler;
  instrumented?: Callable;
}

/** The latest route from each site, and the sites that have one. */
const routes: (Route | undefined)[] = [];
const routedSites: SiteId[] = [];
/** The routes of top-level functions, which are slow to find and never change. */
const lastingRoutes = new WeakMap<Callable, Route>();
const lastingTappedRoutes = new WeakMap<Callable, Route>();
const trusted = new WeakSet<object>();

/** Marks a function of the runtime's own as fit to be called with active numbers. */
export function asInstrumented<Callee extends object>(callee: Callee): Callee {
  trusted.add(callee);
  return callee;
}

/** Lets go of the closures, and of all that they hold. */
export function forgetRoutes(): void {
  while (routedSites.length > 0) routes[routedSites.pop()!] = undefined;
}

function findRoute(callee: Callable): Route {
  const handler = handlers.get(callee);
  if (handler) return { callee, handler, instrumented: undefined };
  const source = Function.prototype.toString.call(callee);
  const standIn = standInFor(source);
  // A class with no code of its own has no prologue to show.
  const isInstrumented =
    source.includes(runtimeName) ||
    (/^class\b/.test(source) && !source.includes("constructor")) ||
    trusted.has(callee);
  const route = { callee, handler, instrumented: standIn ?? (isInstrumented ? callee : undefined) };
  if (standIn) (logging.current ? lastingTappedRoutes : lastingRoutes).set(callee, route);
  return route;
}

export function routeOf(callee: Callable): Route {
  return (logging.current ? lastingTappedRoutes : lastingRoutes).get(callee) ?? findRoute(callee);
}

function reroute(site: SiteId, callee: Callable): Route {
  // With gaps, V8 would turn the array into a dictionary.
  while (routes.length <= site) routes.push(undefined);
  if (!routes[site]) routedSites.push(site);
  return (routes[site] = routeOf(callee));
}

function routeTo(site: SiteId, callee: Callable): Route {
  const known = routes[site];
  return known?.callee === callee ? known : reroute(site, callee);
}

/** Every call that a twin makes. It is one function, since each frame here shortens the deepest recursion. */
export function call(
  site: SiteId,
  target: unknown,
  receiver: unknown,
  args: unknown[],
  route?: Route,
): unknown {
  const callee = target as Callable;
  const evaluation = tapeState.current;
  if (!evaluation || typeof callee !== "function") return Reflect.apply(callee, receiver, args);
  evaluation.site = site;
  const { handler, instrumented } = route ?? routeTo(site, callee);
  if (handler) return handler(site, receiver, args, callee);
  evaluation.callers.push(site);
  try {
    return instrumented
      ? Reflect.apply(instrumented, receiver, args)
      : applyForeign(site, callee, receiver, args);
  } finally {
    evaluation.callers.pop();
  }
}

/** Apart from its caller, where this closure would cost every call a context. */
function applyForeign(site: SiteId, callee: Callable, receiver: unknown, args: unknown[]): unknown {
  return callForeign(site, callee, receiver, args, (given) => Reflect.apply(callee, receiver, given));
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
