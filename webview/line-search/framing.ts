import type { IterationRecord } from "../../solver/trace/records";
import { drawable, extent, padded, type Interval } from "../plot/interval";

/** The trial that a search opens on: the accepted one, else the last. */
export function defaultTrial({ trials }: IterationRecord): number {
  const accepted = trials.findLastIndex((trial) => trial.accepted);
  return Math.max(0, accepted < 0 ? trials.length - 1 : accepted);
}

/** Trials further out than this many times the step in focus would squeeze the rest into a corner. */
const farthest = 6;

/** The steps to show: the valley around the accepted step, and the selected trial wherever it lies. */
export function stepWindow({ trials, step }: IterationRecord, selected: number): Interval {
  const chosen = trials[selected]?.alpha ?? 0;
  const focus = Math.max(Math.abs(step), Math.abs(chosen));
  const near = trials.map(({ alpha }) => alpha).filter((alpha) => Math.abs(alpha) <= farthest * focus);
  const [low, high] = extent([0, 2.2 * step, ...near.map((alpha) => 1.1 * alpha)])!;
  return low === high ? [0, 1] : padded([low, high], 0.025);
}

/** How many units in the last place the window spans when it is zoomed to rounding. */
const roundingSteps = 10;

/**
 * A window around a trial so narrow that φ, or x itself, changes by only a few units in the last place:
 * the view of Figure 4.1 in Hager and Zhang (2005).
 */
export function roundingWindow(iteration: IterationRecord, selected: number): Interval {
  const { searchSlope, x = [], direction = [], f } = iteration;
  const { alpha, phi, dphi } = iteration.trials[selected] ?? { alpha: 0, phi: f, dphi: searchSlope };
  const noise = roundingSteps * Number.EPSILON * Math.abs(phi);
  const slope = dphi ?? searchSlope;
  const curvature = Math.abs((slope - searchSlope) / alpha);
  const byValue = extent([noise / Math.abs(slope), Math.sqrt((2 * noise) / curvature)])?.[0] ?? 0;
  const movesX = extent(x.map((value, i) => Math.abs(value / direction[i] + alpha)))?.[0] ?? 0;
  const reach = Math.max(byValue, roundingSteps * Number.EPSILON * Math.max(movesX, Math.abs(alpha)));
  return drawable([alpha - reach, alpha + reach]);
}
