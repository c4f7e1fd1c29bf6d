import type { Judge } from "../assess/judge";
import { ACCEPTABLE_ACCURACY, FULL_ACCURACY, LAST_DIGITS } from "../assess/tolerances";
import type { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";

/** A minimum that lies on a bound without pressing on it is only ever approached. This puts it there, if f allows. */
export function snapToBounds(point: Point, evaluator: Evaluator, judge: Judge): Point {
  const { box } = evaluator;
  if (!box) return point;
  const x = point.x.map((value, i) => {
    const bound = value - box.lower[i] < box.upper[i] - value ? box.lower[i] : box.upper[i];
    return Math.abs(bound - value) <= judge.travel.allowance(i, value, ACCEPTABLE_ACCURACY) ? bound : value;
  });
  if (x.every((value, i) => value === point.x[i]) || !evaluator.hasRoom) return point;
  const snapped = new Point(x.length);
  snapped.x.set(x);
  evaluator.valueAndGradient(snapped);
  const rounding =
    LAST_DIGITS * Math.abs(point.f) + FULL_ACCURACY.relative ** 2 * (judge.startValue - point.f);
  return snapped.isFinite && snapped.f <= point.f + rounding ? snapped : point;
}
