import { allArguments } from "../../objective/calling/invoke";
import { returnsOf } from "../../objective/definition";
import { isList } from "../../objective/describe-value";
import type { Objective, Observations } from "../../objective/objective";
import { siteIdOf, type SiteId } from "../sites";
import { plain } from "./active";
import { add, arithmetic, power, subtract } from "./arithmetic";
import { call } from "./calls";
import { get } from "./members";

/** What a function returned, and the number that is minimized. Without one, the plain code says why. */
export interface Measured {
  returned: unknown;
  result?: unknown;
}

const isNumber = (value: unknown): boolean => typeof plain(value) === "number";

/** The place of the operations that make f of what is returned: the last `return`, or the function. */
function siteOfResult({ module, node }: Objective): SiteId {
  return siteIdOf(module, (node && returnsOf(node).at(-1)?.place) ?? node ?? module.ast);
}

/** Σ term(i)², or undefined if a term is no number. */
function sumOfSquares(site: SiteId, count: number, term: (i: number) => unknown): unknown {
  let sum: unknown = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    if (!isNumber(value)) return undefined;
    sum = add(site, sum, power(site, value, 2));
  }
  return sum;
}

function sumOfMisses(site: SiteId, { x, y, sigma }: Observations, model: (x: unknown) => unknown): Measured {
  let returned: unknown;
  const result = sumOfSquares(site, y.length, (i) => {
    if (!isNumber((returned = model(x[i])))) return undefined;
    const miss = subtract(site, returned, y[i]);
    return sigma ? arithmetic(site, "/", miss, sigma[i]) : miss;
  });
  return { returned, result };
}

const resultSites = new WeakMap<Objective["measure"], SiteId>();

/** The number that is minimized, by the same steps as `objective.value`, with a tape on. */
export function measured(objective: Objective, callSite: SiteId, variables: () => unknown[]): Measured {
  const { measure, maximize } = objective;
  const invoke = (x?: unknown): unknown =>
    call(callSite, objective.call, objective.receiver, allArguments(objective, variables(), { x }));
  if (measure.kind === "value" && !maximize) {
    const returned = invoke();
    return { returned, result: returned };
  }
  const site = resultSites.get(measure) ?? siteOfResult(objective);
  resultSites.set(measure, site);
  if (measure.kind === "data" && !measure.isCurried) return sumOfMisses(site, measure.data, invoke);
  const returned = invoke();
  if (measure.kind === "value") return { returned, result: negated(site, returned) };
  if (measure.kind === "data") {
    const curve = (x: unknown): unknown => call(callSite, returned, undefined, [x]);
    return typeof returned === "function" ? sumOfMisses(site, measure.data, curve) : { returned };
  }
  if (!isList(returned) || returned.length === 0 || returned.length !== (measure.count ?? returned.length))
    return { returned };
  return { returned, result: sumOfSquares(site, returned.length, (i) => get(site, returned, i)) };
}

/** 0 − value, which unlike −value is never −0. */
export function negated(site: SiteId, value: unknown): unknown {
  return isNumber(value) ? subtract(site, 0, value) : undefined;
}
