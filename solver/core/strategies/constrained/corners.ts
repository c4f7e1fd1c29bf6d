import { SHORT_EVALUATION } from "../../assess/effort";
import { Feasibility } from "../../assess/region/feasibility";
import { FULL_ACCURACY } from "../../assess/tolerances";
import { Travel } from "../../assess/travel";
import type { Assessment } from "../../assess/assessment";
import { unlessSpent } from "../../model/calls";
import type { Model } from "../../model/problem";
import { Probe } from "../../model/probe";
import { epigraphOf } from "../../model/region/epigraph";
import type { SolveHooks } from "../../terms/run";
import { Legs, type Leg, type LegResult } from "../legs";

/** Each is one more variable of a dense quadratic program. */
const MOST_CORNERS = 300;

/** Onlookers see only the problem's own variables. */
function narrowed(hooks: SolveHooks, { box, n }: Model): SolveHooks {
  const own = (wide: Float64Array): Float64Array => wide.subarray(0, n);
  return {
    shouldStop: hooks.shouldStop,
    onEvaluation: (x, f, gradient, isInfeasible) =>
      hooks.onEvaluation?.(own(x), f, gradient && own(gradient), isInfeasible),
    onIteration: (record, { x, direction, pointAt }) =>
      hooks.onIteration?.(record, {
        x: own(x),
        direction: own(direction),
        box,
        pointAt: pointAt && ((alpha) => own(pointAt(alpha))),
      }),
  };
}

function minimumOf(
  { activity, diagonal, inertia, predictedReduction, step }: Assessment,
  n: number,
  rowCount: number,
): Assessment {
  return {
    ...{ kind: "minimum", inertia, predictedReduction },
    step: step.slice(0, n),
    diagonal: diagonal.slice(0, n),
    activity: activity && {
      held: activity.held.slice(0, n),
      pressure: activity.pressure.slice(0, n),
      rows: activity.rows.filter((row) => row < rowCount),
      multipliers: activity.multipliers.slice(0, rowCount),
    },
  };
}

/** The result of the wider problem as the problem's own, unless it proves nothing of that. */
function narrowedResult<Result extends LegResult>(
  wide: Result,
  model: Model,
  start: Float64Array,
): Result | undefined {
  const { box, constraints, n } = model;
  const { assessment, status, thrown } = wide;
  const own = { ...wide, x: wide.x.slice(0, n), gradient: wide.gradient.slice(0, n), assessment: undefined };
  if (thrown) return { ...own, thrown: { ...thrown, x: thrown.x.slice(0, n) } };
  if (status !== "converged" && status !== "limit" && status !== "cancelled") return undefined;
  const probe = new Probe(model);
  if (status !== "converged" || !assessment || !constraints)
    return wide.reason === "max-calls" ? own : { ...own, f: probe.value(own.x) };
  const travel = new Travel(start);
  travel.include(own.x);
  // A variable that is held on the tip of an `abs` is 0 but for rounding.
  const x = own.x.map((value, i) => (Math.abs(value) <= travel.allowance(i, 0, FULL_ACCURACY) ? 0 : value));
  box?.project(x);
  const f = probe.value(x);
  const isTight =
    Math.abs(f - wide.f) <= FULL_ACCURACY.relative * (Math.abs(f) + Math.abs(probe.value(start) - f));
  const isFeasible = new Feasibility(constraints.at(x), travel).broken.length === 0;
  return isTight && isFeasible
    ? { ...own, x, f, assessment: minimumOf(assessment, n, constraints.count) }
    : undefined;
}

/**
 * A leg that, under constraints, first tries the problem with each `abs`, `max` and `min` opened into a variable.
 * Every point of the problem is one of that wider problem too, so a minimum there that is feasible here is one here.
 */
export function openingCorners<Result extends LegResult>(leg: Leg<Result>): Leg<Result> {
  return (model, start, limits, hooks) => {
    const wide =
      model.constraints &&
      unlessSpent(() =>
        epigraphOf(model, start, new Probe(model).record(start, SHORT_EVALUATION), MOST_CORNERS),
      );
    if (!wide) return leg(model, start, limits, hooks);
    const legs = new Legs(leg, limits, "stall");
    const first = legs.run(wide.model, wide.start, narrowed(hooks, model));
    return unlessSpent(() => narrowedResult(first, model, start)) ?? legs.run(model, start, hooks);
  };
}
