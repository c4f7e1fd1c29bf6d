import { curvesUp, hasRealSlope } from "../../assess/quadratic";
import { multiplied } from "../../linear/directions";
import { Point } from "../../model/point";
import type { RunContext } from "../../steps/line-search/parts";

/** As shares of the typical sizes. */
const TAIL_STEPS = [0.3, 0.6, 0.9];

/**
 * Tries the points that no search can reach by its slopes, for the evaluator to keep a lower one: the end of Newton's
 * step when the gradient is only approximate, and points far down a tail that a few of many variables were left on.
 */
export function leapAhead({ n, approximateGradient, evaluator, judge }: RunContext, from: Point): boolean {
  const { isComplete, sections, step } = judge.quadraticAt(from);
  const tails = isComplete ? [] : sections.filter((section) => hasRealSlope(section) && !curvesUp(section));
  const moves = tails.flatMap(({ direction, slope }) =>
    TAIL_STEPS.map((t) => multiplied(direction, -Math.sign(slope) * t)),
  );
  if (approximateGradient()) moves.push(step);
  const before = evaluator.lowestValue;
  for (const move of moves) {
    const trial = new Point(n);
    evaluator.place(trial, from.x, 1, move);
    evaluator.value(trial);
  }
  return evaluator.lowestValue < judge.betterThan(before);
}
