import { product, typicalSizes } from "../../linear/directions";
import { maxNorm } from "../../linear/vectors";
import type { Probe } from "../../model/probe";
import { Box } from "../../model/region/box";
import { Constraints, type Constraint } from "../../model/region/constraints";
import { constraintOf, guardsOf, type Guard } from "../../model/walls/guards";
import { pullBack } from "../../steps/constrained/pull-back";

/** An evaluation that returns early shows only the first wall that it is behind. */
const MOST_WALLS = 200;
/** How far inside the walls to go, as shares of the typical sizes, in the order tried. */
const CLEARANCES = [0.1, 0.01, 1e-4, 1e-7];

/** A point inside all these walls, as near to x as a clearance from each allows. */
function inside(constraints: Constraints, x: Float64Array): Float64Array | undefined {
  const sizes = typicalSizes(x, x);
  const linear = constraints.at(x);
  const scales = linear.values.map((_, row) => maxNorm(product(linear.gradient(row), sizes)));
  for (const clearance of CLEARANCES) {
    const aim = {
      targets: scales.map((scale) => -clearance * scale),
      tight: new Set<number>(),
      sizes,
      isHeld: () => false,
    };
    const point = pullBack(x, (at) => constraints.at(at), aim, { furthest: Infinity, maxSteps: 50 });
    if (constraints.values(point).every((c) => c < 0)) return point;
  }
  return undefined;
}

/**
 * From a start where a test makes f return a constant, the way to a point where f is better and depends on x.
 * The last test of such an evaluation is the one that decided it, and so the one to pass.
 */
export function comeBack(
  probe: Probe,
  start: Float64Array,
  f: number,
): { x: Float64Array; guards: Guard[] } | undefined {
  const box = probe.model.box ?? Box.unlimited(start.length);
  const list: Constraint[] = [];
  const guards: Guard[] = [];
  let x: Float64Array | undefined = start;
  while (x && list.length < MOST_WALLS) {
    const tape = probe.record(x);
    if (!tape) return undefined;
    const isBetter = tape.value[tape.result] < (Number.isNaN(f) ? Infinity : f);
    if (tape.result >= 0) return list.length > 0 && isBetter ? { x, guards } : undefined;
    const last = tape.comparisons.at(-1);
    const decided = guardsOf(tape).filter(({ low, high }) => last && [low, high].includes(last.left));
    // A test that came out even may be passed on either side. The side that no earlier wall bars is tried first.
    const ways = decided.map((guard): Guard => {
      const { low, high, isLeftLow, bound } = guard;
      const flipped = bound && {
        ...bound,
        side: bound.side === "lower" ? ("upper" as const) : ("lower" as const),
      };
      return { ...guard, low: high, high: low, isLeftLow: !isLeftLow, bound: flipped };
    });
    const tried = ways.map((way) => {
      const constraint = constraintOf(tape, [way]);
      return { way, constraint, point: inside(new Constraints([...list, constraint], box, start), start) };
    });
    const passes = ({ point }: (typeof tried)[number]): boolean =>
      point !== undefined &&
      (tried.length === 1 ||
        (probe.record(point)?.comparisons.length ?? 0) > tape.comparisons.length ||
        (probe.record(point)?.result ?? -1) >= 0);
    const chosen = tried.find(passes);
    if (chosen) list.push(chosen.constraint);
    if (chosen) guards.push(chosen.way);
    x = chosen?.point;
  }
  return undefined;
}
