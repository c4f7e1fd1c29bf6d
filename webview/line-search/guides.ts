import { areAcceptable } from "../../solver/core/steps/line-search/searches/acceptance";
import {
  boundFrom,
  firstKnot,
  nextKnot,
  quadraticBound,
  quarticBound,
  type LineStart,
} from "../../solver/core/steps/line-search/searches/decrease-bounds";
import type {
  ConditionRecord,
  IterationRecord,
  MethodDescription,
  TrialRecord,
} from "../../solver/trace/records";

/** The line at one step. */
export interface LinePoint {
  alpha: number;
  phi: number;
  dphi: number;
  /** |cos(g(α), d)| */
  cosine: number;
}

/** A condition of the search, carried from its trials to the whole line. */
export interface Guide {
  condition: string;
  label: string;
  /** The quantity that it limits, and so the plot that shows it. */
  on: "phi" | "dphi" | "cosine";
  /** The class of its line. */
  kind: "decrease" | "curvature" | "approximate";
  /** It leads to a step, and has no say in accepting one. */
  isInnerStep?: boolean;
  /** The condition that replaces it in a later phase. */
  givesWayTo?: string;
  atLeast?(alpha: number): number;
  atMost?(alpha: number): number;
}

/** A condition as one trial recorded it. */
interface Evidence {
  iteration: IterationRecord;
  parameters: MethodDescription["parameters"];
  /** The trial's index and step, and the right side of its inequality. */
  index: number;
  alpha: number;
  right: number;
}

interface GuideSpec extends Omit<Guide, "condition" | "atLeast" | "atMost"> {
  /** Which of the condition's records to draw it from. The default is `nearest`. */
  choose?(records: Evidence[], selected: number): Evidence | undefined;
  bounds(evidence: Evidence): Pick<Guide, "atLeast" | "atMost">;
}

type Bound = (alpha: number) => number;

const recorded = (trial: TrialRecord, name: string): ConditionRecord | undefined =>
  trial.conditions.find((condition) => condition.name === name);

const startOf = ({ f, searchSlope }: IterationRecord): LineStart => ({ phi: f, dphi: searchSlope });

/** The line from φ(0) through the recorded right side. Read from the record, it is right whatever `auto` chose. */
function straight({ iteration: { f }, alpha, right }: Evidence): Bound {
  return (at) => f + (right - f) * (at / alpha);
}

function quadratic({ iteration, parameters: { sufficientDecrease, stepPenalty } }: Evidence): Bound {
  const dd = iteration.directionNorm ** 2;
  return (at) => quadraticBound(startOf(iteration), Number(sufficientDecrease), Number(stepPenalty), dd, at);
}

function quartic({ iteration, parameters: { stepPenalty } }: Evidence): Bound {
  return (at) => quarticBound(startOf(iteration), Number(stepPenalty), iteration.directionNorm ** 2, at);
}

/** Armand's bound has a knot at each earlier trial that met it and still sloped down. */
function piecewise({ iteration, parameters, index }: Evidence): Bound {
  const share = Number(parameters.sufficientDecrease);
  const knots = [firstKnot(startOf(iteration), share)];
  for (const trial of iteration.trials.slice(0, index)) {
    if (recorded(trial, "relaxed-decrease")?.holds && trial.dphi !== null && trial.dphi < 0)
      knots.push(nextKnot(knots.at(-1)!, share, trial.alpha, trial.dphi));
  }
  return (at) => boundFrom(knots.findLast(({ alpha }) => alpha <= at) ?? knots[0], at);
}

/** Klessig and Polak (1970), (2.4): an Armijo line from the last inner step that was taken. */
function innerArmijo({ iteration, index, alpha, right }: Evidence): Bound {
  const taken = iteration.trials.slice(0, index).findLast((trial) => recorded(trial, "cosine"));
  const from = taken ?? { alpha: 0, phi: iteration.f };
  return (at) => {
    const share = (at - from.alpha) / (alpha - from.alpha);
    return share < 0 ? NaN : from.phi + (right - from.phi) * share;
  };
}

/** For a bound that belongs to one stage of the search, and does not exist before it. */
const latest = (records: Evidence[], selected: number): Evidence | undefined =>
  records.findLast(({ index }) => index <= selected);

const nearest = (records: Evidence[], selected: number): Evidence | undefined =>
  latest(records, selected) ?? records[0];

/** For a bound that is carried along α, where the longest step's record has lost the least to rounding. */
const longest = (records: Evidence[]): Evidence | undefined =>
  records.toSorted((a, b) => Math.abs(b.alpha) - Math.abs(a.alpha))[0];

const ceiling: GuideSpec["bounds"] = ({ right }) => ({ atMost: () => right });
const band: GuideSpec["bounds"] = ({ right }) => ({ atLeast: () => -right, atMost: () => right });
const decrease = (label: string, bound: (evidence: Evidence) => Bound): GuideSpec => ({
  label,
  on: "phi",
  kind: "decrease",
  choose: longest,
  bounds: (evidence) => ({ atMost: bound(evidence) }),
});

const specs: Record<string, GuideSpec> = {
  "sufficient-decrease": decrease("Armijo line", straight),
  "merit-decrease": decrease("Armijo line", straight),
  "quartic-decrease": decrease("decrease bound", quartic),
  "quadratic-decrease": decrease("decrease bound", quadratic),
  "relaxed-decrease": {
    ...decrease("piecewise-linear bound", piecewise),
    choose: latest,
    givesWayTo: "no-increase",
  },
  "armijo-step": { ...decrease("inner Armijo line", innerArmijo), choose: latest, isInnerStep: true },
  "no-increase": { label: "lowest so far", on: "phi", kind: "approximate", choose: latest, bounds: ceiling },
  "not-too-short": {
    label: "Goldstein's lower line",
    on: "phi",
    kind: "curvature",
    choose: longest,
    bounds: (evidence) => ({ atLeast: straight(evidence) }),
  },
  "value-band": { label: "ε band", on: "phi", kind: "approximate", bounds: ceiling },
  curvature: {
    label: "curvature bound",
    on: "dphi",
    kind: "curvature",
    bounds: ({ right }) => ({ atLeast: () => right }),
  },
  "strong-curvature": { label: "curvature band", on: "dphi", kind: "curvature", bounds: band },
  "zero-slope": { label: "zero slope", on: "dphi", kind: "curvature", bounds: band },
  "approximate-decrease": { label: "overshoot bound", on: "dphi", kind: "approximate", bounds: ceiling },
  cosine: { label: "cosine bound δ", on: "cosine", kind: "curvature", bounds: ceiling },
};

export const isDrawn = (condition: string): boolean => Object.hasOwn(specs, condition);

/** A search may ease the strong curvature condition to the weak one as it goes. Only one applies at a time. */
function unusedSlopeTest({ trials }: IterationRecord, selected: number): string {
  const hasEased = trials.slice(0, selected + 1).some((trial) => recorded(trial, "curvature"));
  const isStrong = !hasEased && trials.some((trial) => recorded(trial, "strong-curvature"));
  return isStrong ? "curvature" : "strong-curvature";
}

/** The conditions that this search recorded and that can be drawn, as they stood at the selected trial. */
export function guidesOf(
  iteration: IterationRecord,
  parameters: Evidence["parameters"],
  selected: number,
): Guide[] {
  const unused = unusedSlopeTest(iteration, selected);
  return Object.entries(specs)
    .filter(([condition]) => condition !== unused)
    .flatMap(([condition, { choose = nearest, bounds, ...look }]) => {
      const records = iteration.trials.flatMap((trial, index): Evidence[] => {
        const right = recorded(trial, condition)?.right ?? NaN;
        return Number.isFinite(right) ? [{ iteration, parameters, index, alpha: trial.alpha, right }] : [];
      });
      const evidence = choose(records, selected);
      return evidence ? [{ condition, ...look, ...bounds(evidence) }] : [];
    });
}

function holds({ on, atLeast, atMost }: Guide, point: LinePoint): boolean {
  return (
    point[on] >= (atLeast?.(point.alpha) ?? -Infinity) && point[on] <= (atMost?.(point.alpha) ?? Infinity)
  );
}

/** Whether a step meets the drawn conditions. */
export function isAcceptable(guides: Guide[], point: LinePoint): boolean {
  const has = (name?: string): boolean => guides.some(({ condition }) => condition === name);
  const outcomes = guides
    .filter(({ isInnerStep, givesWayTo }) => !isInnerStep && !has(givesWayTo))
    .map((guide) => ({ name: guide.condition, holds: holds(guide, point) }));
  const mayBeTaken = Number.isFinite(point.phi) && (point.alpha > 0 || has("cosine"));
  return mayBeTaken && outcomes.length > 0 && areAcceptable(outcomes);
}
