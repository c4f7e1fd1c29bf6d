import { conjugateGradients } from "../linear/conjugate-gradients";
import { axis, indicesWhere, multiplied, restricted, scattered, spreadSample } from "../linear/directions";
import { estimateDiagonal } from "../model/expansion/diagonal";
import type { Centre, Expansion } from "../model/expansion/expansion";
import { MOST_SUSPECTS } from "./effort";
import { INSENSITIVE } from "./tolerances";

/** The most numbers that the axes may take up. */
const MOST_ENTRIES = 4e6;
/** How much a generic direction favours the variables that never moved, which a symmetric start may have trapped. */
const IDLE_WEIGHT = 1e3;

/**
 * For many variables, the few directions that stand for all: the variables that f hardly feels, Newton's step, and
 * the softest direction that conjugate gradients find from a generic start.
 */
export function tellingDirections(
  expansion: Expansion,
  centre: Centre,
  start: Float64Array,
  steps: number,
): { directions: Float64Array[]; diagonal: Float64Array } {
  const { x, sizes } = centre;
  const n = x.length;
  const diagonal = estimateDiagonal((v) => expansion.product(v), sizes);
  let stiffest = 0;
  for (let i = 0; i < n; i++) stiffest = Math.max(stiffest, diagonal[i] * sizes[i] * sizes[i]);
  const insensitive = indicesWhere(n, (i) => diagonal[i] * sizes[i] * sizes[i] <= INSENSITIVE * stiffest);
  const sloped = insensitive.filter((i) => expansion.gradient[i] !== 0);
  const count = Math.max(2, Math.min(MOST_SUSPECTS, Math.floor(MOST_ENTRIES / n)));
  const singled = [...new Set([...spreadSample(sloped, count), ...spreadSample(insensitive, count)])];
  const directions = singled.slice(0, count).map((i) => axis(i, sizes));
  if (insensitive.length > count) directions.push(restricted(scattered(n, 0, sizes), insensitive));

  const preconditioner = new Float64Array(n);
  const generic = scattered(n, 1);
  for (let i = 0; i < n; i++) {
    preconditioner[i] = diagonal[i] > 0 ? 1 / diagonal[i] : 0;
    generic[i] *= Math.sqrt(diagonal[i]) * (x[i] === start[i] ? IDLE_WEIGHT : 1);
  }
  for (const i of singled.slice(0, count)) preconditioner[i] = 0;
  for (const b of [multiplied(expansion.gradient, -1), generic]) {
    const found = conjugateGradients((v) => expansion.product(v), b, preconditioner, steps);
    directions.push(found.solution, ...(found.notPositive ? [found.notPositive] : []));
  }
  return { directions, diagonal };
}
