import type { Assessment, Resolution } from "../../assess/assessment";
import { confirmed } from "../../assess/judge";
import type { Origin } from "../../assess/origin";
import { resolutionAt } from "../../assess/resolution";
import { typicalSizes } from "../../linear/directions";
import type { Point } from "../../model/point";
import { Probe } from "../../model/probe";
import { Chart } from "../../steps/direct/chart";
import { QuadraticModel } from "../../steps/direct/quadratic-model";
import { finalIterateAt, type Course, type FinalIterate } from "../course";
import { violationAt } from "../../model/region/violation";

/** An iteration takes n² values. */
export const MOST_MODELLED = 50;

/** Goes on by values alone. Returns a minimum to the resolution of f, or else the lowest point that it reached. */
export function overStairs(
  course: Course,
  origin: Origin,
  from: FinalIterate & { assessment: Assessment },
): FinalIterate | Point {
  const { model } = course;
  const evaluator = course.open();
  const probe = new Probe(model, () => evaluator.poll());
  const sizes = typicalSizes(from.x, origin.x);
  const chart = new Chart(sizes, model.box, from.x);
  const through =
    (value: (x: Float64Array) => number) =>
    (u: Float64Array): number => {
      const x = chart.pointAt(u);
      return violationAt(model, x) > 0 ? NaN : value(x);
    };
  const value = through((x) => course.valueAt(x));
  const start = chart.coordinatesOf(from.x);
  const method = new QuadraticModel(value, { x: start, f: value(start) }, chart.sizes);
  let resolution: Resolution | undefined;
  const isDone = (): boolean => {
    const { best, axes } = method;
    resolution = resolutionAt(
      through(probe.value),
      { ...best, sizes: chart.sizes, descent: origin.f - best.f },
      axes,
    );
    return resolution !== undefined;
  };
  for (const move of method.moves(isDone)) {
    const [a, b] = [move.from, move.to].map(({ x, f }) => ({ x: chart.pointAt(x), f }));
    course.report({ ...move, from: a, to: b });
  }
  const { best } = method;
  if (!resolution) return course.pointAt(chart.pointAt(best.x));
  const x = chart.onBounds(best.x, resolution.x);
  const point = course.pointAt(course.valueAt(x) <= best.f + resolution.f ? x : chart.pointAt(best.x));
  const { step, diagonal, predictedReduction } = from.assessment;
  return finalIterateAt(
    point,
    confirmed({
      kind: "minimum",
      resolution: { f: resolution.f, x: chart.extentOf(best.x, resolution.x) },
      step: step.map(() => 0),
      predictedReduction: Math.min(predictedReduction, resolution.f),
      diagonal,
      inertia: { positive: best.x.length, negative: 0, zero: 0 },
    }),
  );
}
