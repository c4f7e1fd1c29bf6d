import { Feasibility } from "../../assess/region/feasibility";
import { along, indicesWhere, normalized, product, scattered, typicalSizes } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import { Penalty } from "../../model/region/augmented";
import { Box } from "../../model/region/box";
import type { Linearization } from "../../model/region/constraints";
import { pullBack } from "../../steps/constrained/pull-back";
import type { Conflict } from "../../terms/verdict";
import type { ConstrainedProblem } from "./run";

/** The distances of the other starts that are tried before constraints are said to conflict, in typical sizes. */
const SCATTER = [0.1, 1, 1, 1, 3, 3, 10, 10];
/** With more numbers in the Jacobian than this, only the first two are tried. */
const MANY_ENTRIES = 1e4;
/** How far down f the first of them lies. */
const LEANING = 0.01;
/** They stay within this many typical sizes. Only the best of them then goes further. */
const REACH = 30;
const LIMITS = { maxEvaluations: 5000, maxIterations: 2000 };
/** A row or a bound is part of a conflict when it bears this share of the largest force in it. */
const INVOLVED = 1e-4;
const MOST_CORRECTIONS = 60;

/** For each row, about what it changes by over a move of the typical sizes. */
export function rowScales(linear: Linearization, sizes: Float64Array): Float64Array {
  return linear.values.map((c, row) => {
    const slopes = product(linear.gradient(row), sizes).filter(Number.isFinite);
    return Math.max(Math.sqrt(dot(slopes, slopes)), Math.min(Math.abs(c), Math.max(c, 0) || 1)) || 1;
  });
}

/** The nearest point that meets the constraints to their last digits, with the `tight` ones as equations. */
export function polished(
  { constraints, judge }: ConstrainedProblem,
  x: Float64Array,
  tight: Iterable<number> = [],
): Float64Array {
  const { box } = constraints;
  const aim = {
    targets: new Float64Array(constraints.count),
    tight: new Set(tight),
    sizes: typicalSizes(x, judge.travel.start),
    isHeld: (i: number, value: number) => box.inwards(i, value) !== 0,
  };
  return pullBack(x, (at) => constraints.at(at), aim, { furthest: 1, maxSteps: MOST_CORRECTIONS });
}

/**
 * Looks for a feasible point by minimizing the squared violations, which takes no call of f. Failing that, it gives
 * the point that breaks the constraints least, with those that pull against each other there.
 */
export function restore(
  setting: ConstrainedProblem,
  from: Float64Array,
  gradient: Float64Array,
): { x: Float64Array; conflict?: Conflict } {
  const { byDefaultMethod, constraints, evaluator, judge } = setting;
  const { box } = constraints;
  const sizes = typicalSizes(from, judge.travel.start);
  const scales = rowScales(constraints.at(from), sizes);
  const penalty = new Penalty(
    constraints,
    scales.map(() => 0),
    scales.map((scale) => scale ** -2),
  );
  const model = penalty.alone();
  const distances = SCATTER.slice(0, from.length * constraints.count > MANY_ENTRIES ? 2 : undefined);
  const downhill = normalized(product(product(gradient, sizes), sizes), sizes);
  const starts = [
    // Where the constraints leave a choice of ways, as at a symmetric start, f makes it.
    box.nearest(along(from, downhill ?? from, downhill ? -LEANING : 0)),
    ...distances.map((t, seed) => box.nearest(along(from, scattered(from.length, seed, sizes), t))),
  ];
  // Any point far enough away may meet the constraints, and a run would have a long way back from there.
  const [lower, upper] = [-REACH, REACH].map((t) => box.nearest(along(from, sizes, t)));
  const nearby = new Box(lower, upper);
  let least = { x: from, f: Infinity };
  for (const start of [...starts, undefined]) {
    const within = start ? { ...model, box: nearby } : model;
    const end = byDefaultMethod(within, start ?? least.x, LIMITS, { shouldStop: setting.hooks.shouldStop });
    evaluator.poll();
    const x = polished(setting, end.x);
    if (new Feasibility(constraints.at(x), judge.travel).broken.length === 0) return { x };
    // Of points that are as good, the one that the run itself came to is kept.
    if (end.f < least.f * (1 - INVOLVED)) least = end;
  }
  const { x } = least;
  const linear = constraints.at(x);
  const pulls = product(penalty.slopes(linear.values), scales).map(Math.abs);
  const strongest = pulls.reduce((most, pull) => Math.max(most, pull), 0);
  const rows = indicesWhere(pulls.length, (row) => !(pulls[row] <= INVOLVED * strongest));
  const force = new Float64Array(x.length);
  linear.addWeighted(force, penalty.slopes(linear.values));
  const isPressed = (i: number): boolean =>
    box.blocks(i, x[i], -force[i]) && Math.abs(force[i]) * sizes[i] > INVOLVED * strongest;
  return { x, conflict: { rows, variables: indicesWhere(x.length, isPressed) } };
}
