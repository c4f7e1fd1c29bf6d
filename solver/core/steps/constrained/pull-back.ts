import { indicesWhere, relativeLength, difference } from "../../linear/directions";
import { leastDistance, type HalfSpace } from "../../linear/least-distance";
import type { Linearization } from "../../model/region/constraints";

export interface RowTargets {
  /** The value that each row should have, or at most have. */
  targets: Float64Array;
  /** The inequalities that are to be met exactly. */
  tight: ReadonlySet<number>;
  /** The variables that stay where they are. */
  isHeld(i: number, value: number): boolean;
  sizes: Float64Array;
}

/** The shortest move to the targets, by the slopes of `linear` and from the `values` at x. */
function correction(
  linear: Linearization,
  x: Float64Array,
  values: Float64Array,
  aim: RowTargets,
): Float64Array | undefined {
  const { box, rows } = linear.constraints;
  const { sizes, targets, tight } = aim;
  const open = indicesWhere(x.length, (i) => !box.isFixed(i) && !aim.isHeld(i, x[i]));
  const conditions = rows.flatMap(({ isEquality }, row): HalfSpace[] => {
    if (!isEquality && !tight.has(row) && values[row] <= targets[row]) return [];
    const gradient = linear.gradient(row);
    const normal = Float64Array.from(open, (i) => gradient[i] * sizes[i]);
    return [
      {
        normal,
        limit: targets[row] - values[row],
        isEquality: isEquality || tight.has(row),
        slack: Infinity,
      },
    ];
  });
  const y = leastDistance(new Float64Array(open.length), conditions)?.y;
  if (!y) return undefined;
  const moved = x.slice();
  open.forEach((i, k) => (moved[i] += y[k] * sizes[i]));
  box.project(moved);
  return moved;
}

/**
 * Newton's method from x back to the constraints, for as long as its steps shrink. It never calls f.
 * `slopesAt` may keep to one linearization. The first step may be `furthest` typical sizes long.
 */
export function pullBack(
  x: Float64Array,
  slopesAt: (x: Float64Array) => Linearization,
  aim: RowTargets,
  { furthest, maxSteps }: { furthest: number; maxSteps: number },
): Float64Array {
  let [before, here] = [x, x];
  for (let count = 0; count < maxSteps; count++) {
    const linear = slopesAt(here);
    const next = correction(linear, here, linear.constraints.values(here), aim);
    const length = next ? relativeLength(difference(next, here), aim.sizes) : NaN;
    // A step that is followed by a longer one did no good.
    if (!next || !(length < furthest)) return before;
    if (length <= Number.EPSILON) return next;
    [before, here, furthest] = [here, next, length];
  }
  return here;
}
