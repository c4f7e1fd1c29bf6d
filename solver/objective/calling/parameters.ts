import { didYouMean } from "../../core/terms/nearest";
import { unknown, type Declared } from "../declared";
import { describeValue, isList, isRecord } from "../describe-value";
import type { TagExpression } from "../expression";
import type { Supplied } from "../objective";
import { SetupError } from "../setup-error";
import { variablesOf, type Signature } from "../signature";

/** By position. A gap is a parameter that is still free. */
export type Supplies = (Supplied | undefined)[];

/** The whole argument list: `variables` in the gaps between what is supplied, and after it. */
export function arrange<T>(
  supplied: Readonly<Supplies>,
  variables: T[],
  supply: (argument: Supplied | undefined) => T,
): T[] {
  const all: T[] = [];
  let next = 0;
  for (const argument of supplied)
    all.push(!argument && next < variables.length ? variables[next++] : supply(argument));
  while (next < variables.length) all.push(variables[next++]);
  return all;
}

/** The arguments that `@given` names. A destructured parameter is named by its fields. */
export function supplyGiven(
  name: string,
  { parameters }: Signature,
  tag: TagExpression,
  given: unknown,
): Supplies {
  const fail = (message: string): never => {
    throw new SetupError(message, tag.span);
  };
  const fieldsOf = (parameter: Declared): string[] =>
    parameter.name ? [] : [...(parameter.fields?.keys() ?? [])];
  const names = parameters.flatMap((parameter) => parameter.name ?? fieldsOf(parameter));
  if (!isRecord(given))
    return fail(
      `@given is ${describeValue(given)}, but it must name the parameters, as in \`{ ${names.at(-1) ?? "rows"}: ${tag.text} }\`.`,
    );
  for (const [key, value] of Object.entries(given)) {
    if (!names.includes(key))
      fail(`@given names \`${key}\`, which is no parameter of ${name}.${didYouMean(key, names)}`);
    if (value === undefined && !tag.code.includes("undefined")) fail(`In @given, \`${key}\` is undefined.`);
  }
  return parameters.map((parameter): Supplied | undefined => {
    if (parameter.name)
      return Object.hasOwn(given, parameter.name)
        ? { kind: "data", value: given[parameter.name] }
        : undefined;
    const named = fieldsOf(parameter).filter((key) => Object.hasOwn(given, key));
    if (named.length === 0) return undefined;
    const rest = fieldsOf(parameter).find(
      (key) => !named.includes(key) && !parameter.fields?.get(key)?.optional,
    );
    if (rest)
      fail(
        `@given names \`${named[0]}\` and not \`${rest}\`, but they are fields of one parameter, which is either all data or all variables.`,
      );
    return { kind: "data", value: Object.fromEntries(named.map((key) => [key, given[key]])) };
  });
}

/** How deep its numbers lie, and in what: `[[n` for a matrix. */
function nestingOf(value: unknown, depth = 0): string {
  if (isList(value)) return depth < 8 ? `[${nestingOf(value[0], depth + 1)}` : "[";
  return typeof value === "number" ? "n" : isRecord(value) ? "{" : "?";
}

/** Whether a start has an entry for each of `count` parameters, of the kind that the call passed there. */
function covers(start: unknown, free: Declared[], passed: unknown[], count: number): boolean {
  let entries: unknown[] = [start];
  if (isList(start)) entries = Array.from(start);
  else if (isRecord(start))
    entries = free.slice(0, Object.keys(start).length).map(({ name = "" }) => start[name]);
  const fits = (entry: unknown, i: number): boolean =>
    passed[i] === undefined || nestingOf(entry) === nestingOf(passed[i]);
  return entries.length >= count && entries.every(fits);
}

/** What a call really passed outweighs what the body seems to say: `line.at(t)` looks like an array's use. */
function asPassed(parameter: Declared, value: unknown): Declared {
  const kind = isList(value) ? "array" : isRecord(value) ? "object" : "number";
  const { name, node } = parameter;
  return parameter.kind === kind || parameter.kind === "unknown"
    ? { ...parameter, optional: false }
    : { ...unknown, name, node };
}

export interface Division extends Pick<Signature, "variables" | "spread"> {
  supplied: Supplies;
  /** What the call passed for the variables, in the shape of a start. */
  passed?: unknown;
}

interface Evidence {
  /** The arguments of the function's first call, and a copy from that moment. */
  call?: { args: unknown[]; copies: unknown[] };
  start?: { value: unknown };
  /** True when parameters with a default value keep it, if a start is all that the function lacks. */
  keepsDefaults: boolean;
}

/** Decides which of the parameters that no tag has claimed are variables. A call supplies the others. */
export function divideParameters(
  signature: Signature,
  claimed: Supplies,
  { call, start, keepsDefaults }: Evidence,
): Division {
  const { parameters, hasRest } = signature;
  const supplied = claimed.slice(0, claimed.findLastIndex(Boolean) + 1);
  const free = parameters.filter((_, i) => !supplied[i]);
  const whole =
    supplied.length === 0 ? signature : variablesOf(free, hasRest && !supplied[parameters.length - 1]);
  const places = [...(call?.args.keys() ?? [])].filter((i) => !supplied[i]);
  if (!call || places.length === 0) return { ...whole, supplied };

  const passed = places.map((i) => call.args[i]);
  const required = free.filter(({ optional }) => !optional).length;
  if (start && !whole.spread && keepsDefaults) return { ...whole, supplied };
  if (
    start &&
    whole.spread &&
    covers(start.value, free, passed, Math.max(required, keepsDefaults ? 0 : passed.length))
  )
    return { ...whole, supplied };

  const areNumbers = passed.every((value) => typeof value === "number") && (!start || whole.spread);
  const count = areNumbers ? places.length : 1;
  for (const i of places.slice(count)) supplied[i] = { kind: "data", value: call.args[i] };
  const copies = places.slice(0, count).map((i) => call.copies[i]);
  const own = places
    .slice(0, count)
    .map((i) => (hasRest && i >= parameters.length - 1 ? unknown : (parameters[i] ?? unknown)));
  const variables = variablesOf(
    own.map((parameter, i) => asPassed(parameter, copies[i])),
    false,
  );
  return { ...variables, supplied: Array.from(supplied), passed: variables.spread ? copies : copies[0] };
}
