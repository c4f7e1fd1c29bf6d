import { along, difference, multiplied } from "../linear/directions";
import { addScaled, dot } from "../linear/vectors";
import type { Section } from "../model/expansion/expansion";
import type { Neighbourhood } from "./neighbourhood";
import { hasRealSlope } from "./quadratic";
import type { Heights } from "./heights";
import { CLEAR_RISE, ON_THE_FLOOR } from "./tolerances";

const MOST_BACKTRACKS = 8;
/** The steps on one measurement of the curvature. */
const STEPS_A_ROUND = 8;
/** The most numbers that the remembered steps may take up. */
const MOST_ENTRIES = 4e6;

/** A way across a valley: variable `lead` is held, as the valley runs along `direction`. */
export interface Crossing {
  direction: Float64Array;
  lead: number;
  /** How far any other direction may move in one step, as a share of the typical sizes. */
  radius: number;
  /** The height that the walk is at, and the least difference from it that counts. */
  level: number;
  resolution: number;
  maxSteps: number;
}

type Metric = (v: Float64Array) => Float64Array;

/** The inverse Hessian of a neighbourhood, without the lead variable, and damped to the radius. */
function metricOf(
  { quadratic, sizes }: Neighbourhood,
  crossing: Crossing,
  { gradient, height }: Foothold,
  unsure: readonly Section[] = [],
): Metric {
  const { direction, lead, radius } = crossing;
  // A move of the whole radius must promise about as much as there is to gain.
  const excess = Math.abs(height - crossing.level);
  const inverse = (curvature: number, slope: number): number => {
    const value = 1 / (Math.abs(curvature) + (Math.abs(slope) + excess / radius) / radius);
    return value < Infinity ? value : 0;
  };
  if (!quadratic.isComplete) {
    const weights = sizes.map((size, i) =>
      i === lead ? 0 : size * size * inverse(quadratic.diagonal[i] * size * size, gradient[i] * size),
    );
    return (v) => v.map((entry, i) => entry * weights[i]);
  }
  const across = (section: Section): { w: Float64Array; weight: number } => {
    const w = along(section.direction, direction, -section.direction[lead] / direction[lead]);
    w[lead] = 0;
    return { w, weight: inverse(section.curvature, dot(gradient, w)) };
  };
  const basis = quadratic.sections
    .filter((section) => section.direction !== direction && !unsure.includes(section))
    .map(across);
  return (v) => {
    const image = new Float64Array(v.length);
    for (const { w, weight } of basis) addScaled(image, image, weight * dot(w, v), w);
    return image;
  };
}

/** The two-loop recursion of L-BFGS. */
function quasiNewtonStep(
  gradient: Float64Array,
  pairs: [Float64Array, Float64Array][],
  metric: Metric,
): Float64Array {
  const q = multiplied(gradient, -1);
  const alphas = pairs.map(([s, y]) => {
    const alpha = dot(s, q) / dot(s, y);
    addScaled(q, q, -alpha, y);
    return alpha;
  });
  const step = metric(q);
  for (let k = pairs.length - 1; k >= 0; k--) {
    const [s, y] = pairs[k];
    addScaled(step, step, alphas[k] - dot(y, step) / dot(s, y), s);
  }
  return step;
}

/** A point on the way down to the floor. */
export interface Floor {
  x: Float64Array;
  height: number;
  /** False when more could be gained. */
  isReached: boolean;
}

type Foothold = Floor & { f: number; gradient: Float64Array };

function footholdAt(heights: Heights, x: Float64Array): Foothold | undefined {
  const evaluated = heights.neighbourhood.probe.valueAndGradient(x);
  return evaluated && { ...evaluated, x, height: heights.heightAt(x, evaluated.f), isReached: false };
}

function descend(
  heights: Heights,
  from: Foothold,
  metric: Metric,
  crossing: Crossing,
  maxSteps: number,
): Foothold {
  const { level, resolution } = crossing;
  const pairs: [Float64Array, Float64Array][] = [];
  let here = from;
  for (let count = 0; count < maxSteps; count++) {
    const step = quasiNewtonStep(here.gradient, pairs, metric);
    const slope = dot(here.gradient, step);
    if (!(-slope > Math.max(ON_THE_FLOOR * Math.abs(here.height - level), resolution / 4)))
      return { ...here, isReached: true };
    let next: Foothold | undefined;
    for (let t = 1, tries = 0; !next && tries < MOST_BACKTRACKS; tries++) {
      const x = along(here.x, step, t);
      // A finite-difference gradient is dear, so a value shows first whether the point is worth one.
      const height = heights.neighbourhood.probe.model.approximateGradient ? heights.heightAt(x) : -Infinity;
      const trial = height <= here.height + resolution ? footholdAt(heights, x) : undefined;
      const rise = (trial?.height ?? (height > here.height ? height : Infinity)) - here.height;
      // Where the values are only noise, a flatter slope shows the progress.
      const isFlatter = trial && Math.abs(dot(trial.gradient, step)) < -slope / 2;
      if (rise < 0 || (isFlatter && rise <= resolution)) next = trial;
      else t *= Math.max(0.02, (-slope * t) / (2 * (rise - slope * t)));
    }
    // Nothing lower along a way down: the floor is as near as noise, or a kink, allows.
    if (!next) return { ...here, isReached: true };
    const [s, y] = [difference(next.x, here.x), difference(next.gradient, here.gradient)];
    if (dot(s, y) > 0) pairs.unshift([s, y]);
    if (pairs.length * s.length > MOST_ENTRIES) pairs.pop();
    here = next;
  }
  return { ...here, isReached: false };
}

/** Descends from a guess to the floor of the valley. Undefined outside the domain. */
export function floorOfValley(heights: Heights, guess: Float64Array, crossing: Crossing): Floor | undefined {
  const { neighbourhood } = heights;
  const { lead, level, maxSteps, resolution } = crossing;
  const first = footholdAt(heights, guess);
  if (!first) return undefined;
  const canRenew = neighbourhood.quadratic.isComplete && maxSteps > STEPS_A_ROUND;
  // Other level directions have turned on the way here, and a move along them as they were would leave the floor.
  const unsure = canRenew
    ? neighbourhood.quadratic.degenerate.filter((section) => !hasRealSlope(section))
    : [];
  const metric = metricOf(neighbourhood, crossing, first, unsure);
  let here = descend(heights, first, metric, crossing, canRenew ? STEPS_A_ROUND : maxSteps);
  // The walls of a valley turn and steepen, so only the curvature on the spot can show that a rise is real.
  for (
    let steps = STEPS_A_ROUND;
    canRenew && here.height > level + CLEAR_RISE * resolution;
    steps += STEPS_A_ROUND
  ) {
    if (steps >= maxSteps || !heights.isAffordable) return { ...here, isReached: false };
    const before = here;
    const renewed = neighbourhood.across(lead, { x: here.x, f: here.f, g: here.gradient });
    here = descend(heights, here, metricOf(renewed, crossing, here), crossing, STEPS_A_ROUND);
    if (here.isReached && before.height - here.height < (here.height - level) / 2) break;
  }
  return here;
}
