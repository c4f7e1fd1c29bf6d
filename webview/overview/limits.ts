import type { HeaderRecord } from "../../solver/trace/records";
import { writeBounds } from "../../solver/trace/region";
import { toArgument, toLiteral } from "../../solver/trace/shape";
import type { LimitTags } from "../messages";
import { variableName } from "../state/names";

/** One variable's limits as they are typed. An empty bound is none. */
export interface Limits {
  lower: string;
  upper: string;
  isFixed: boolean;
  /** What it is fixed at. */
  value: string;
}

type Header = Pick<HeaderRecord, "n" | "region" | "shape">;

/** More variables than this would not fit in the tags. */
export const mostEditable = 1000;

const textOf = (bound = Infinity): string => (Number.isFinite(bound) ? String(bound) : "");

/** The limits that a run had, with its result as the values to fix the variables at. */
export function limitsOf({ n, region }: Header, x: readonly number[]): Limits[] {
  const fixed = new Set(region?.fixed);
  return Array.from({ length: n }, (_, i) => ({
    lower: textOf(region?.lower?.[i]),
    upper: textOf(region?.upper?.[i]),
    isFixed: fixed.has(i),
    value: String(fixed.has(i) ? x[i] : Number(x[i].toPrecision(7))),
  }));
}

function numberIn(text: string, empty: number): number {
  return text.trim() === "" ? empty : Number(text.replaceAll("\u2212", "-").replace("∞", "Infinity"));
}

const boundsOf = ({ lower, upper }: Limits): [number, number] => [
  numberIn(lower, -Infinity),
  numberIn(upper, Infinity),
];

/** What is wrong with the limits, in a sentence. */
export function faultOf({ shape }: Header, limits: readonly Limits[]): string | undefined {
  for (const [i, each] of limits.entries()) {
    const name = variableName(shape, i);
    const [lower, upper] = boundsOf(each);
    const value = numberIn(each.value, NaN);
    if (!(lower < Infinity)) return `The lower bound of ${name} is no number.`;
    if (!(upper > -Infinity)) return `The upper bound of ${name} is no number.`;
    if (lower > upper) return `The lower bound of ${name} is above its upper bound.`;
    if (each.isFixed && !Number.isFinite(value)) return `The value of ${name} is no number.`;
    if (each.isFixed && (value < lower || value > upper)) return `${name} is fixed outside its bounds.`;
  }
  return limits.every(({ isFixed }) => isFixed)
    ? "Every variable is fixed, which leaves nothing to vary."
    : undefined;
}

/** The tags that differ between two sets of limits. An empty one is to be removed. */
export function changedTags(
  { shape }: Header,
  before: readonly Limits[],
  after: readonly Limits[],
  start: readonly number[],
): LimitTags {
  const tagsOf = (limits: readonly Limits[]): Required<LimitTags> => {
    const [lower, upper] = [0, 1].map((side) =>
      writeBounds(
        shape,
        limits.map((each) => boundsOf(each)[side]),
      ),
    );
    const fixed = limits.flatMap(({ isFixed }, i) => (isFixed ? variableName(shape, i) : [])).join(", ");
    const point = limits.map(({ isFixed, value }, i) => (isFixed ? numberIn(value, NaN) : start[i]));
    return { lower, upper, fixed, start: toLiteral(toArgument(shape, point)) };
  };
  const [was, is] = [before, after].map(tagsOf);
  const names = (["start", "lower", "upper", "fixed"] as const).filter((name) => was[name] !== is[name]);
  return Object.fromEntries(names.map((name) => [name, is[name]]));
}
