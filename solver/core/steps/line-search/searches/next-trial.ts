import type { Sample } from "../line";
import { isUsable } from "../line";
import { afterRise, cubicMinimizer } from "./cubic-steps";
import { partWay, secant, stepBack } from "./interpolation";

/** The growth of a step when the slope gives no hint, and the most when it does. */
const BLIND_GROWTH = 4;
const MOST_GROWTH = 10;
/** After this many expansions the growth itself grows, to cross many orders of magnitude in a few trials. */
const PATIENT_EXPANSIONS = 4;
/** The share of the bracket that a trial keeps from its ends. */
const MARGIN = 0.05;
/** A step that was far too long may be cut much further. */
const DEEPEST_CUT = 1e-3;

/** Whether the values at two samples differ by too little to interpolate. */
function valuesAreNoise(a: Sample, b: Sample, noise: number): boolean {
  return Math.abs(a.phi - b.phi) <= 100 * noise;
}

/** A longer step, when f is still falling at `last`. */
export function extrapolate(before: Sample, last: Sample, expansions: number, noise: number): number {
  const haste = 2 ** Math.max(0, expansions - PATIENT_EXPANSIONS);
  let alpha = valuesAreNoise(before, last, noise) ? NaN : cubicMinimizer(before, last);
  if (!(alpha > last.alpha))
    alpha = last.dphi > before.dphi ? secant(before, last) : haste * BLIND_GROWTH * last.alpha;
  return Math.min(Math.max(alpha, 1.1 * last.alpha), haste * MOST_GROWTH * last.alpha);
}

/** A step inside the bracket, where f falls at `low`. */
export function interpolate(low: Sample, high: Sample, noise: number): number {
  if (!isUsable(high)) return stepBack(low.alpha, high.alpha);
  let alpha: number;
  if (high.dphi > 0 && valuesAreNoise(low, high, noise)) alpha = secant(low, high);
  else alpha = high.phi > low.phi ? afterRise(low, high) : cubicMinimizer(low, high);
  const share = (alpha - low.alpha) / (high.alpha - low.alpha);
  const least = low.alpha === 0 ? DEEPEST_CUT : MARGIN;
  return partWay(
    low.alpha,
    high.alpha,
    Number.isNaN(share) ? 0.5 : Math.min(Math.max(share, least), 1 - MARGIN),
  );
}
