import type { Examined } from "../diagnose/subject";
import { describeValue } from "../objective/describe-value";
import { clearOfBounds, readBounds, splitNames, type Statement } from "../objective/region/bounds";
import { compare, relations, type Relation, type UserConstraint } from "../objective/region/comparison";
import { variableNames } from "../trace/shape";
import type { AnyFunction, Variables } from "./run";

/** As the caller gave them. */
export type RegionOptions = Partial<Record<"lower" | "upper" | "fixed" | "subjectTo", unknown>>;

function refuse(message: string, cause?: unknown): never {
  throw new TypeError(message, cause === undefined ? undefined : { cause });
}

const statementsOf = <Value>(label: string, value: Value | undefined | null): Statement<Value>[] =>
  value === undefined || value === null ? [] : [{ label: `The option ${label}`, value, refuse }];

function namesIn(fixed: unknown, { shape, start }: Variables): string[] | undefined {
  if (fixed === undefined || fixed === null) return undefined;
  return [fixed].flat().flatMap((each: unknown) => {
    if (typeof each === "string") return splitNames(each);
    const isIndex = typeof each === "number" && Number.isInteger(each) && each >= 0 && each < start.length;
    return isIndex
      ? variableNames(shape, each + 1)[each]
      : refuse(
          `The option fixed holds ${describeValue(each)}, but it takes names, or indices below ${start.length}.`,
        );
  });
}

/** One constraint for each relation in what a function returns: `[a + b, "<=", 1]`, or `[0, "<=", a, "<=", 1]`. */
function constraintsOf(
  fn: unknown,
  label: string,
  variables: Variables,
  starts: Float64Array[],
): UserConstraint[] {
  const form =
    'A constraint is a function that returns both sides and their relation, such as [a + b, "<=", 1].';
  if (typeof fn !== "function") refuse(`${label} is ${describeValue(fn)}. ${form}`);
  const name = (fn.name !== "subjectTo" && fn.name) || label;
  const chainAt = (x: Float64Array): unknown[] =>
    (fn as AnyFunction)(...variables.argumentsAt(x)) as unknown[];
  const first: unknown = chainAt(starts[0]);
  const isRelation = (part: unknown): boolean => typeof part === "string" && Object.hasOwn(relations, part);
  const isChain =
    Array.isArray(first) &&
    first.length >= 3 &&
    first.length % 2 === 1 &&
    first.every((part, k) => isRelation(part) === (k % 2 === 1));
  if (!isChain) refuse(`${name} returned ${describeValue(first)}. ${form}`);
  return first.flatMap((operator, k) => {
    if (k % 2 === 0) return [];
    const text = first.length > 3 ? `${name}, comparison ${(k + 1) / 2}` : name;
    const sides: UserConstraint["sides"] = (x) => {
      const chain = chainAt(x);
      return [chain[k - 1], chain[k + 1]];
    };
    return compare({ text, relation: relations[operator] as Relation, sides }, starts, (problem, thrown) =>
      refuse(`${text} ${problem}`, thrown),
    );
  });
}

/** The bounds and the constraints of a call, with the start moved inside. Throws TypeError for a faulty one. */
export function regionOf(
  variables: Variables,
  options: RegionOptions,
): Pick<Examined, "box" | "region" | "start"> {
  const { shape, start: writtenStart } = variables;
  const stated = {
    lower: statementsOf("lower", options.lower),
    upper: statementsOf("upper", options.upper),
    fixed: statementsOf("fixed", namesIn(options.fixed, variables)),
  };
  const functions = [options.subjectTo ?? []].flat();
  if (Object.values(stated).flat().length + functions.length === 0) return { start: writtenStart };
  const { box, ...bounds } = readBounds(shape, writtenStart, stated);
  const start = box.nearest(writtenStart);
  const starts = [start, clearOfBounds(box, start) ?? start];
  const labelOf = (k: number): string => (Array.isArray(options.subjectTo) ? `subjectTo[${k}]` : "subjectTo");
  const constraints = functions.flatMap((fn, k) => constraintsOf(fn, labelOf(k), variables, starts));
  return { start, box, region: { ...bounds, writtenStart, spans: {}, constraints } };
}
