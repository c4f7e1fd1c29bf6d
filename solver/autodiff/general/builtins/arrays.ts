import { siteAt, type SiteId } from "../../sites";
import { Active, plain } from "../active";
import { call, routeOf } from "../calls";
import { inspected, operand } from "../conversions";
import { tapeState } from "../evaluation";
import { behindView, put, viewOf } from "../members";
import { branch, test } from "../operators";
import { isTypedArray, iterable } from "../shadows";
import { entries, fresh, passThrough, type Callable, type Entry, type Handler } from "./handler";
import { describing } from "./strings";

/** The name that an inline callback gives to the index it is passed. */
function indexNameAt(site: SiteId, position: number): string {
  const { node } = siteAt(site) as { node: { arguments?: { params?: { name?: string }[] }[] } };
  return node.arguments?.find((argument) => argument.params)?.params?.[position]?.name ?? "index";
}

interface CallbackUse {
  /** Which argument is the callback. */
  at?: number;
  /** Which of the callback's arguments is the index. */
  indexAt?: number;
  /** What the built-in is given for the callback's result. */
  convert?: (site: SiteId, result: unknown) => unknown;
}

/** For a built-in that calls back. The callback may itself be a built-in, as in `xs.map(Math.abs)`. */
export function callingBack({ at = 0, indexAt, convert }: CallbackUse): Handler {
  return (site, receiver, args, callee) => {
    const callback = args[at];
    const evaluation = tapeState.current;
    if (typeof callback !== "function" || !evaluation) return Reflect.apply(callee, receiver, args);
    const { journal, callers } = evaluation;
    const indexName = journal && indexAt !== undefined ? indexNameAt(site, indexAt) : undefined;
    const route = routeOf(callback as Callable);
    const whole = behindView(receiver);
    const traced: Callable = function (...given) {
      if (whole !== receiver && given.at(-1) === receiver) given[given.length - 1] = whole;
      if (indexName) journal?.noteLoop(site, callers.length, { [indexName]: given[indexAt ?? 0] });
      const result = call(site, callback, this, given, route);
      evaluation.site = site;
      return convert ? convert(site, result) : result;
    };
    const result = Reflect.apply(callee, receiver, args.with(at, traced));
    journal?.noteLoop(site, callers.length, {});
    return result;
  };
}

/** For a built-in that changes its receiver, and may store its arguments there. */
export function storing(handler: Handler): Handler {
  return (site, receiver, args, callee) => {
    put(site, receiver, undefined);
    for (const arg of args) put(site, receiver, arg);
    return handler(site, receiver, args, callee);
  };
}

function order(site: SiteId, result: unknown): unknown {
  const difference = operand(site, result);
  if (difference instanceof Active) branch(site, "<", difference, 0, difference.primal < 0);
  return plain(difference);
}

const search: Handler = (site, receiver, [wanted, ...rest], callee) => {
  if (typeof plain(wanted) !== "number") return callee.call(receiver, inspected(wanted), ...rest);
  const items = Array.from(receiver as ArrayLike<unknown>);
  const values = items.map(plain);
  const witness = tapeState.current?.witness;
  if (witness) for (const item of items) witness.noteMatch(item, wanted);
  const match = values.indexOf(plain(wanted));
  if (match >= 0) branch(site, "===", items[match], wanted, true);
  return callee.call(values, plain(wanted), ...rest);
};

const visit = callingBack({ indexAt: 1 });
const select = callingBack({ indexAt: 1, convert: test });
const sort = callingBack({ convert: order });

/** The methods of arrays, in groups that are handled alike. */
export const arrayMethods: Record<string, Handler> = {
  forEach: visit,
  "map flatMap": fresh(visit),
  filter: fresh(select),
  "some every find findIndex findLast findLastIndex": select,
  "reduce reduceRight": callingBack({ indexAt: 2 }),
  sort: storing(sort),
  toSorted: fresh(sort),
  "indexOf lastIndexOf includes": search,
  "push unshift pop shift fill reverse copyWithin": storing(passThrough),
  splice: fresh(storing(passThrough)),
  "slice concat flat toReversed toSpliced with": fresh(passThrough),
  "at keys values entries": passThrough,
  join: describing(passThrough),
};

/** Array methods are generic, as in `Array.prototype.slice.call(typedArray)`. */
function onAnyReceiver(handler: Handler): Handler {
  return (site, receiver, args, callee) => {
    if (!isTypedArray(receiver)) return handler(site, receiver, args, callee);
    return behindView(handler(site, viewOf(site, receiver), args, callee));
  };
}

const mapFrom = callingBack({ at: 1, indexAt: 1 });

export const arrayFrom = fresh((site, receiver, args, callee) =>
  mapFrom(site, receiver, args.length > 1 ? args.with(0, iterable(args[0])) : args, callee),
);

export const arrayEntries: Entry[] = [
  ...Object.entries(arrayMethods).flatMap(([names, handler]) =>
    entries(Array.prototype, names, onAnyReceiver(handler)),
  ),
  [Array.from, arrayFrom],
  [Array.of, fresh(passThrough)],
  [Array.isArray, passThrough],
];
