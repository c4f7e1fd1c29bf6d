import { conjugateGradients } from "../linear/conjugate-gradients";
import { axis, indicesWhere, multiplied, restricted, scattered, spreadSample } from "../linear/directions";
import type { Centre, Expansion } from "../model/expansion/expansion";
import { MOST_SUSPECTS } from "./effort";
import { INSENSITIVE } from "./tolerances";

/** Sign patterns of period 1, 2 and 4. One of them adds up the entries of any tridiagonal row. */
const SIGN_MASKS = [0, 1, 2];
/** The most numbers that the axes may take up. */
const MOST_ENTRIES = 4e6;
/** How much a generic direction favours the variables that never moved, which a symmetric start may have trapped. */
const IDLE_WEIGHT = 1e3;

/** The size of each row of the Hessian, which stands in for its diagonal. */
function estimateDiagonal(expansion: Expansion, { sizes }: Centre): Float64Array {
  const diagonal = new Float64Array(sizes.length);
  const v = new Float64Array(sizes.length);
  for (const mask of SIGN_MASKS) {
    for (let i = 0; i < v.length; i++) v[i] = i & mask ? -sizes[i] : sizes[i];
    const image = expansion.product(v);
    for (let i = 0; i < v.length; i++) diagonal[i] = Math.max(diagonal[i], Math.abs(image[i]) / sizes[i]);
  }
  return diagonal;
}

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
  const diagonal = estimateDiagonal(expansion, centre);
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
