import { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";
import type { Model } from "../model/problem";
import type { Verdict } from "../terms/verdict";
import { Judge, type Judgement } from "./judge";
import type { Origin } from "./origin";

const stuck: Verdict = { status: "stalled", reason: "no-progress", message: "The method gets no further." };

/** The verdict on a point that no descent has just ended at. `poll` may end the run by throwing. */
export function judgeAfresh(
  model: Model,
  origin: Origin,
  x: Float64Array,
  poll: () => void,
  stop = stuck,
): { point: Point; verdict: Judgement } {
  const evaluator = new Evaluator(model, Infinity, { shouldStop: () => (poll(), false) });
  const judge = new Judge(model, evaluator, origin.x);
  judge.startValue = origin.f;
  const point = new Point(x.length);
  point.x.set(x);
  evaluator.valueAndGradient(point);
  return { point, verdict: judge.conclude(point, stop, false) };
}
