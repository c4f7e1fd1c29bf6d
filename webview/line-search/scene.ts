import type { InspectionAnswer } from "../../solver/trace/inspection";
import type { IterationRecord, MethodDescription, TrialRecord } from "../../solver/trace/records";
import { contains, stretchesWhere, valueWindow, type Interval } from "../plot/interval";
import { constructionOf, type Construction } from "./construction";
import { guidesOf, isAcceptable, type Guide, type LinePoint } from "./guides";

export type Quantity = Guide["on"];

/** All that the plots of one search show. */
export interface Scene {
  /** True when a maximum is sought. The scene is then that of −f, as the search saw it, and is drawn upside down. */
  climbs?: boolean;
  iteration: IterationRecord;
  selected: number;
  window: Interval;
  /** The true curve. Empty until it has been sampled. */
  samples: LinePoint[];
  guides: Guide[];
  construction?: Construction;
  acceptable: Interval[];
  notFinite: Interval[];
  /** Where the line first meets a bound, and whose that is. */
  bound?: { alpha: number; name: string };
}

export function linePoints(
  iteration: IterationRecord,
  alphas: number[],
  answer: InspectionAnswer<"line">,
): LinePoint[] {
  return alphas.map((alpha, i) => ({
    alpha,
    phi: answer.phi[i],
    dphi: answer.dphi[i],
    cosine: Math.abs(answer.dphi[i]) / answer.gradientNorm2[i] / iteration.directionNorm,
  }));
}

export function sceneOf(
  base: Pick<Scene, "iteration" | "selected" | "window" | "samples" | "climbs" | "bound">,
  method: MethodDescription,
): Scene {
  const { iteration, selected, samples } = base;
  const guides = guidesOf(iteration, method.parameters, selected);
  const alphas = samples.map(({ alpha }) => alpha);
  return {
    ...base,
    guides,
    construction: constructionOf(iteration, selected),
    acceptable: stretchesWhere(alphas, (i) => isAcceptable(guides, samples[i])),
    notFinite: stretchesWhere(
      alphas,
      (i) => !Number.isFinite(samples[i].phi) || !Number.isFinite(samples[i].dphi),
    ),
  };
}

/** Null where the search did not measure it. */
export function trialValue(trial: TrialRecord, quantity: Quantity): number | null {
  return quantity === "cosine"
    ? (trial.conditions.find(({ name }) => name === "cosine")?.left ?? null)
    : trial[quantity];
}

export function startValue(
  { f, searchSlope, gradientNorm2, directionNorm }: IterationRecord,
  quantity: Quantity,
): number {
  return { phi: f, dphi: searchSlope, cosine: Math.abs(searchSlope) / gradientNorm2 / directionNorm }[
    quantity
  ];
}

/** The slope plot reaches down to this multiple of the starting slope. */
const steepest = 5;

/** The vertical range of one plot. */
export function heightWindow(
  { iteration, selected, window, samples, guides }: Scene,
  quantity: Quantity,
): Interval {
  if (quantity === "cosine") return [-0.12, 1.12];
  const inView = ({ alpha }: { alpha: number }): boolean => contains(window, alpha);
  const trials = iteration.trials.filter(inView);
  const showsStart = contains(window, 0);
  const slopeLimits = guides.flatMap(({ on, atMost }) => (on === "dphi" && atMost ? [atMost(0)] : []));
  const inFocus = trials.filter((trial) => trial.accepted || trial === iteration.trials[selected]);
  // A pole, or the slope of what is not finite, would flatten the rest of the slope's plot.
  const lowest = showsStart && quantity === "dphi" ? -steepest * Math.abs(iteration.searchSlope) : -Infinity;
  const others = [
    ...trials.map((trial) => trialValue(trial, quantity)),
    ...samples.filter(inView).map((point) => point[quantity]),
  ];
  return valueWindow({
    start: showsStart ? startValue(iteration, quantity) : undefined,
    essential: [
      ...inFocus.map((trial) => trialValue(trial, quantity)),
      ...(showsStart && quantity === "dphi" ? [0, ...slopeLimits] : []),
    ],
    others: others.map((value) => (value === null ? null : Math.max(value, lowest))),
  });
}
