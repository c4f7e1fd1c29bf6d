import type { HeaderRecord, IterationRecord, RunResult } from "../../solver/trace/records";
import type { Curve } from "../plot/curve";
import { extent, type Interval } from "../plot/interval";

export type Horizontal = "iteration" | "evaluations";

export interface History {
  header?: Pick<HeaderRecord, "maximize">;
  iterations: IterationRecord[];
  result?: Pick<RunResult, "f" | "gradientNorm" | "iterations" | "evaluations">;
}

/** −g·d / ‖g‖², divided twice so that a large or tiny norm is not squared out of range. */
const descentRatio = ({ slope, gradientNorm2 }: IterationRecord, climbs?: boolean): number =>
  (climbs ? slope : -slope) / gradientNorm2 / gradientNorm2;

export interface Series {
  /** Short, for a button or a column. */
  name: string;
  title: string;
  formula?: string;
  hint: string;
  /** `climbs` is true when a maximum is sought. */
  at(iteration: IterationRecord, climbs?: boolean): number | null;
  /** The value at the result, for quantities that belong to a point rather than to a search. */
  atResult?(result: NonNullable<History["result"]>): number;
}

export const series = {
  f: {
    name: "f",
    title: "Value f",
    hint: "The function's value where each iteration starts",
    at: ({ f }) => f,
    atResult: ({ f }) => f,
  },
  gradient: {
    name: "Gradient",
    title: "Gradient",
    formula: "largest slope",
    hint: "The steepest slope of f along any one variable. It is 0 at a smooth minimum or maximum",
    at: ({ gradientNorm }) => gradientNorm,
    atResult: ({ gradientNorm }) => gradientNorm,
  },
  step: {
    name: "Step",
    title: "Step",
    hint: "How far the iteration went, as a multiple of its direction",
    at: ({ step }) => step,
  },
  beta: {
    name: "β",
    title: "Share of the previous direction",
    formula: "β",
    hint: "How much of the previous direction the new one keeps",
    at: ({ beta }) => beta,
  },
  descent: {
    name: "Descent",
    title: "Descent ratio",
    formula: "−g·d/‖g‖²",
    hint: "How good the direction is: 1 for the steepest way, and negative for the wrong way",
    at: descentRatio,
  },
} satisfies Record<string, Series>;

/** Where iteration `k` starts. The place after the last iteration is the result's. */
export function positionOf({ iterations, result }: History, horizontal: Horizontal, k: number): number {
  const byIteration = horizontal === "iteration";
  const reached = byIteration ? k : (iterations[k - 1]?.evaluations.f ?? 0);
  if (k < iterations.length || !result) return reached;
  // A trace that hit its size limit lacks the iterations before its result.
  return Math.max(reached, byIteration ? result.iterations : result.evaluations.f);
}

export function curveOf(history: History, horizontal: Horizontal, { at, atResult }: Series): Curve {
  const { iterations, result } = history;
  const count = iterations.length;
  const last = result && atResult?.(result);
  return {
    length: last === undefined ? count : count + 1,
    x: (k) => positionOf(history, horizontal, k),
    y: (k) => (k < count ? at(iterations[k], history.header?.maximize) : (last ?? null)),
  };
}

/** How far the curves are from the best value on any of them, which shows progress that a large f would hide. */
export function fromBest(curves: Curve[], climbs = false): Curve[] {
  const values = curves.flatMap((curve) => Array.from({ length: curve.length }, (_, i) => curve.y(i)));
  const best = extent(values)?.[climbs ? 1 : 0] ?? 0;
  return curves.map((curve) => ({ ...curve, y: (i) => Math.abs((curve.y(i) ?? NaN) - best) }));
}

/** Holds every history from end to end, with a little room so that the end points show whole. */
export function fullWindow(histories: History[], horizontal: Horizontal): Interval {
  const end = Math.max(
    1,
    ...histories.map((history) => positionOf(history, horizontal, history.iterations.length)),
  );
  return [-0.015 * end, 1.015 * end];
}

export const gapTitle = (climbs?: boolean): string => (climbs ? "best f − f" : "f − best f");
