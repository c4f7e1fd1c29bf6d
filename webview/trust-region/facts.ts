import { formatNumber } from "../../solver/trace/format";
import type { IterationRecord, TrialRecord } from "../../solver/trace/records";

export const followsNoLine = ({ search }: IterationRecord): boolean => search === "trust-region";

/** One trial of a trust region. Its gains are falls of f, or rises where a maximum is sought. */
export interface RegionTrial {
  trial: TrialRecord;
  radius: number;
  length: number;
  predicted: number;
  actual: number;
  /** The share of the prediction that the trial was credited with. */
  agreement: number;
  /** True when the gain was too small for f to show, so that the slopes measured it. */
  isHidden: boolean;
}

export function regionTrials({ f, trials }: IterationRecord, climbs = false): RegionTrial[] {
  const sign = climbs ? 1 : -1;
  return trials.map((trial) => {
    const { radius = NaN, length = NaN, predictedChange = NaN } = trial.region ?? {};
    const [test] = trial.conditions;
    const predicted = sign * predictedChange;
    const isHidden = test?.name === "slope-agreement";
    const actual = isHidden ? test.left * predicted : sign * (trial.phi - f);
    return { trial, radius, length, predicted, actual, agreement: actual / predicted, isHidden };
  });
}

export const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

/** What a step achieved, in a line. */
export function stepSummary(trials: RegionTrial[], climbs = false): string {
  const taken = trials.find(({ trial }) => trial.accepted);
  if (!taken) return "No step was accepted";
  const effect = `${climbs ? "raised" : "lowered"} f by ${formatNumber(taken.actual, 3)}`;
  return `The step ${effect}, ${percent(taken.agreement)} of what was predicted`;
}
