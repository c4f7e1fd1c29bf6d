import { LAST_DIGITS } from "../../assess/tolerances";
import { along, multiplied } from "../../linear/directions";
import type { Point } from "../../model/point";
import type { Box } from "../../model/region/box";
import { Subproblem } from "./subproblem";

/** Each takes a factorization. */
const MOST_ROUNDS = 5;

interface Solved {
  step: Float64Array;
  subproblem: Subproblem;
}

/**
 * A step that stays in the box. The variables that would leave it stop at their bounds, and the others are solved for
 * again. Of the steps met on the way, the one that promises most is kept.
 */
export function stepInBox(box: Box, { x, g }: Point, radius: number, free: Solved): Solved {
  const { hessian } = free.subproblem;
  const weights = free.subproblem.weights.slice();
  const stopped = new Float64Array(x.length);
  // The margin makes sure that rounding does not leave a variable just short of its bound.
  const reach = 1 + LAST_DIGITS;
  const { alpha } = box.firstBound(x, free.step);
  if (alpha >= 1) return free;
  let best = multiplied(free.step, alpha * reach);
  let { step, subproblem } = free;
  for (let round = 1; ; round++) {
    const inside = along(x, step, 1);
    const outside = inside.slice();
    box.project(inside);
    let hasStopped = false;
    const clipped = step.map((move, i) => {
      if (inside[i] === outside[i] || weights[i] === Infinity) return move;
      hasStopped = true;
      weights[i] = Infinity;
      return (stopped[i] = (inside[i] - x[i]) * reach);
    });
    if (subproblem.predictedFall(g, clipped) > subproblem.predictedFall(g, best)) best = clipped;
    if (!hasStopped || round === MOST_ROUNDS) break;
    const { damping } = subproblem;
    subproblem = new Subproblem(hessian, weights.slice());
    const rest = subproblem.solve(along(g, hessian.times(stopped), 1), radius, damping);
    if (!rest) break;
    step = along(stopped, rest, 1);
  }
  return { step: best, subproblem };
}
