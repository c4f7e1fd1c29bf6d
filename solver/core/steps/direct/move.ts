import { difference } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Point } from "../../model/point";
import type { EvaluationCounts, IterationRecord } from "../../terms/records";

export interface Valued {
  x: Float64Array;
  f: number;
}

/** A step that follows no search, from the best point so far to the point that a method proposed. */
export interface Move {
  rule: string;
  /** The step of the method that proposed it. */
  origin: string;
  from: Valued & Partial<Point>;
  to: Valued;
}

/** A move as an iteration with one trial. What a method without gradients does not know is NaN. */
export function recordOfMove(
  { rule, origin, from, to }: Move,
  k: number,
  { f, g }: EvaluationCounts,
): IterationRecord {
  const direction = difference(to.x, from.x);
  const accepted = to.f < from.f;
  const slope = from.g ? dot(from.g, direction) : NaN;
  return {
    type: "iteration",
    k,
    f: from.f,
    gradientNorm: from.gradientNorm ?? NaN,
    gradientNorm2: Math.sqrt(from.gg ?? NaN),
    // On a kink the gradient is that of one side, and says nothing of where a step leads.
    slope: slope > 0 ? NaN : slope,
    searchSlope: slope > 0 ? NaN : slope,
    directionNorm: Math.sqrt(dot(direction, direction)),
    beta: null,
    step: accepted ? 1 : 0,
    restart: false,
    restartReason: null,
    rule,
    search: "none",
    evaluations: { f, g },
    trials: [
      {
        alpha: 1,
        phi: to.f,
        dphi: null,
        bracket: [0, Infinity],
        origin,
        conditions: [{ name: "lower", left: to.f, relation: "<", right: from.f, holds: accepted }],
        accepted,
      },
    ],
  };
}
