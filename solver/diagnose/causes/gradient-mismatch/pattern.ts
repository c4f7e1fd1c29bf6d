import type { Examined } from "../../subject";
import type { WrongComponent } from "../../probes/gradient-comparison";
import { nameOf, short } from "../../wording";

/** The wrong components at one point. */
export interface Comparison {
  x: Float64Array;
  wrong: WrongComponent[];
}

export interface Pattern {
  kind: "factor" | "swapped" | "shifted" | "zero" | "missing" | "unknown";
  description: string;
}

const isClose = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-4 * Math.max(Math.abs(a), Math.abs(b));

/** The value that all of these share, if there are at least two of them. */
export function commonValue(values: number[]): number | undefined {
  return values.length > 1 && Number.isFinite(values[0]) && values.every((value) => isClose(value, values[0]))
    ? values[0]
    : undefined;
}

/** Says that something is `ratio` times what it should be. */
export function describeFactor(subject: string, ratio: number): string {
  if (isClose(ratio, -1)) return `${subject} has the wrong sign.`;
  const size = Math.abs(ratio);
  const error =
    size > 1 ? `too large by a factor of ${short(size)}` : `too small by a factor of ${short(1 / size)}`;
  return `${subject} is ${error}${ratio < 0 ? ", and has the wrong sign" : ""}.`;
}

function misplacement(objective: Examined, index: number, comparisons: Comparison[]): Pattern | undefined {
  const holds = (holder: number, owner: number): boolean =>
    comparisons.every(({ wrong }) => {
      const [held, owned] = [holder, owner].map((i) => wrong.find((component) => component.index === i));
      return held && owned && isClose(held.claimed, owned.actual);
    });
  const owner = comparisons[0].wrong.slice(0, 50).find((other) => holds(index, other.index))?.index;
  if (owner === undefined) return undefined;
  const [own, other] = [nameOf(objective, index), nameOf(objective, owner)];
  return holds(owner, index)
    ? { kind: "swapped", description: `The components for ${own} and ${other} are swapped.` }
    : {
        kind: "shifted",
        description: `The component for ${own} holds the one for ${other}: check the indices.`,
      };
}

/** How one component is wrong. One point fits any pattern, so a pattern must hold at all that show it. */
export function patternOf(objective: Examined, index: number, comparisons: Comparison[]): Pattern {
  const samples = comparisons.flatMap(({ x, wrong }) =>
    wrong.filter((row) => row.index === index).map((row) => ({ ...row, at: x[index] })),
  );
  const showing = comparisons.filter(({ wrong }) => wrong.some((row) => row.index === index));
  const misplaced = misplacement(objective, index, showing);
  if (misplaced) return misplaced;
  const excess = commonValue(samples.map(({ claimed, actual }) => claimed / actual - 1));
  if (excess === -1) return { kind: "zero", description: "It is always 0, as if it were never filled in." };
  if (excess !== undefined) return { kind: "factor", description: describeFactor("It", 1 + excess) };
  const constant = commonValue(samples.map(({ claimed, actual }) => actual - claimed));
  if (constant !== undefined)
    return { kind: "missing", description: `A constant term of ${short(constant)} is missing.` };
  const weight = commonValue(samples.map(({ claimed, actual, at }) => (actual - claimed) / at));
  if (weight !== undefined) {
    return {
      kind: "missing",
      description: `A term of ${short(weight)} × ${nameOf(objective, index)} is missing.`,
    };
  }
  return { kind: "unknown", description: "One of its terms is wrong or missing." };
}
