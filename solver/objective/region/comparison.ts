import type { Constraint } from "../../core/model/region/constraints";
import type { SourceSpan } from "../../trace/finding";
import { formatCount, messageOf } from "../../trace/format";
import { describeValue, isList } from "../describe-value";
import type { UserFunction } from "../objective";

export type Relation = "<=" | ">=" | "==";

/** No solver can tell `<` from `<=`, since the answer may lie as near to the edge as you like. */
export const relations: Readonly<Record<string, Relation | undefined>> = {
  "<": "<=",
  "<=": "<=",
  ">": ">=",
  ">=": ">=",
  "==": "==",
  "===": "==",
};

/** A constraint as the user wrote it. */
export interface UserConstraint extends Constraint {
  readonly text: string;
  readonly relation: Relation;
  /** True when a side is an array. */
  readonly isList: boolean;
  /** Its tag. */
  readonly span?: SourceSpan;
  /** A function of the objective's arguments that returns the two sides. */
  readonly source?: Pick<UserFunction, "module" | "node" | "call">;
  sides(x: Float64Array): [unknown, unknown];
}

/** The numbers of a side in order, at any depth. `read` gets an entry of an array. */
export function entriesOf(
  side: unknown,
  read = (list: unknown, i: number): unknown => (list as unknown[])[i],
): unknown[] {
  if (!isList(side)) return [side];
  return Array.from({ length: side.length }, (_, i) => read(side, i)).flatMap((entry) =>
    isList(entry) ? entriesOf(entry, read) : [entry],
  );
}

/** The pairs [a, b] for which a − b ≤ 0 or a − b = 0 is wanted. A number stands for as many as the other side has. */
export function pairsOf(
  sides: readonly unknown[],
  relation: Relation,
  read?: Parameters<typeof entriesOf>[1],
): [unknown, unknown][] {
  const [left, right] = sides.map((side) => entriesOf(side, read));
  const [isLeftList, isRightList] = sides.map(isList);
  if (isLeftList && isRightList && left.length !== right.length)
    throw new Error(
      `its left side has ${formatCount(left.length, "value")}, and its right side has ${right.length}`,
    );
  return (isLeftList ? left : right).map((_, i) => {
    const [a, b] = [left[isLeftList ? i : 0], right[isRightList ? i : 0]];
    return relation === ">=" ? [b, a] : [a, b];
  });
}

function differences(sides: [unknown, unknown], relation: Relation): Float64Array {
  return Float64Array.from(pairsOf(sides, relation), ([a, b]) => {
    // Infinity on the loose side is no limit at all.
    if (typeof a === "number" && typeof b === "number")
      return Math.max(a - b, relation === "==" ? -Infinity : -Number.MAX_VALUE);
    const isLeft = (typeof a !== "number") !== (relation === ">=");
    const value = describeValue(typeof a === "number" ? b : a);
    throw new Error(`its ${isLeft ? "left" : "right"} side holds ${value}, not a number`);
  });
}

/**
 * Makes a constraint, and tries it at the first of `starts`, or else at the second. `refuse` gets the rest of a
 * sentence about it, and what was thrown.
 */
export function compare(
  written: Pick<UserConstraint, "text" | "relation" | "span" | "source" | "sides">,
  starts: readonly Float64Array[],
  refuse: (problem: string, thrown?: unknown) => never,
): UserConstraint {
  const { relation, sides } = written;
  let first: { sides: [unknown, unknown]; values: Float64Array };
  try {
    const tried = starts.map(sides).map((both) => ({ sides: both, values: differences(both, relation) }));
    first = tried.find(({ values }) => values.every(Number.isFinite)) ?? tried[0];
  } catch (error) {
    return refuse(`could not be evaluated: ${messageOf(error).replace(/\.$/, "")}.`, error);
  }
  const count = first.values.length;
  const hasList = first.sides.some(isList);
  const faulty = first.values.findIndex((value) => !Number.isFinite(value));
  if (faulty >= 0) {
    const [a, b] = pairsOf(first.sides, "<=")[faulty];
    refuse(
      `compares ${a} with ${b}${hasList ? ` in entry ${faulty}` : ""} at the start. Both sides must be finite there.`,
    );
  }
  return {
    ...written,
    count,
    isList: hasList,
    isEquality: relation === "==",
    values(x) {
      const values = differences(sides(x), relation);
      return values.length === count ? values : new Float64Array(count).fill(NaN);
    },
  };
}
