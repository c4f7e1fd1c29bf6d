import { indicesWhere } from "../../linear/directions";
import { leastDistance, type HalfSpace } from "../../linear/least-distance";
import type { Box } from "../../model/region/box";
import type { Linearization } from "../../model/region/constraints";
import type { WorkingSet } from "../../model/region/face";

/** What holds a point back. */
export interface Activity extends WorkingSet {
  /** For each row of the constraints, what f would fall by for a unit of slack. It is 0 for all but `rows`. */
  multipliers: Float64Array;
  /** The gradient of the Lagrangian. At a held variable it is the multiplier of the bound. */
  pressure: Float64Array;
}

export interface PointInRegion {
  box: Box;
  x: Float64Array;
  sizes: Float64Array;
  /** The whole gradient. */
  gradient: Float64Array;
  linear?: Linearization;
}

/** The most numbers that the bounds may take up as rows. Past that, a bound that should let go simply does. */
const MOST_ENTRIES = 4e6;

/** The multipliers that leave the least of the gradient, when the variables in `open` may move. */
function balance(
  { box, x, sizes, gradient, linear }: Required<PointInRegion>,
  touched: readonly number[],
  open: readonly number[],
): Pick<Activity, "rows" | "multipliers" | "pressure"> & { resting: number[] } {
  const scaled = (v: Float64Array): Float64Array =>
    Float64Array.from(open, (i) => (Number.isFinite(v[i]) ? v[i] * sizes[i] : 0));
  const onBounds = indicesWhere(open.length, (k) => box.inwards(open[k], x[open[k]]) !== 0);
  const bounds = onBounds.length * open.length <= MOST_ENTRIES ? onBounds : [];
  const conditions: HalfSpace[] = [
    ...touched.map((row) => ({
      normal: scaled(linear.gradient(row)),
      limit: 0,
      isEquality: linear.constraints.rows[row].isEquality,
      slack: Infinity,
    })),
    ...bounds.map((k) => ({
      normal: new Float64Array(open.length).fill(-box.inwards(open[k], x[open[k]]), k, k + 1),
      limit: 0,
      slack: Infinity,
    })),
  ];
  const found = leastDistance(
    scaled(gradient).map((slope) => -slope),
    conditions,
  );
  const active = found?.active ?? [];
  const multipliers = new Float64Array(linear.constraints.count);
  for (const k of active) if (k < touched.length) multipliers[touched[k]] = found?.multipliers[k] ?? 0;
  const pressure = gradient.slice();
  linear.addWeighted(pressure, multipliers);
  return {
    rows: active.filter((k) => k < touched.length).map((k) => touched[k]),
    resting: active.filter((k) => k >= touched.length).map((k) => open[bounds[k - touched.length]]),
    multipliers,
    pressure,
  };
}

/**
 * Of the bounds that x is on and the `touched` rows, an independent set whose multipliers all have the right sign.
 * It comes from projecting −∇f on the cone of feasible moves, so redundant constraints cannot mislead it.
 */
export function activityAt(position: PointInRegion, touched: readonly number[]): Activity {
  const { box, x, gradient, linear } = position;
  const held = new Uint8Array(x.length);
  if (!linear || touched.length === 0) {
    for (let i = 0; i < x.length; i++) held[i] = Number(box.blocks(i, x[i], -gradient[i]));
    return {
      held,
      rows: [],
      multipliers: new Float64Array(linear?.constraints.count ?? 0),
      pressure: gradient,
    };
  }
  // Most variables on a bound stay there, so each joins the problem only once its multiplier is seen to be wrong.
  for (let i = 0; i < x.length; i++) held[i] = Number(box.isFixed(i) || box.inwards(i, x[i]) !== 0);
  for (;;) {
    const open = indicesWhere(x.length, (i) => !held[i]);
    const { resting, ...found } = balance({ ...position, linear }, touched, open);
    const wrong = indicesWhere(x.length, (i) => held[i] === 1 && !box.blocks(i, x[i], -found.pressure[i]));
    for (const i of wrong) held[i] = 0;
    if (wrong.length > 0) continue;
    for (const i of resting) held[i] = 1;
    return { held, ...found };
  }
}
