import { meetsAlternative } from "../../solver/core/steps/line-search/searches/acceptance";
import {
  conditionLabels,
  originLabels,
  restartLabels,
  type ConditionLabel,
} from "../../solver/core/terms/glossary";
import type { RestartReason } from "../../solver/core/terms/records";
import { formatNumber } from "../../solver/trace/format";
import type { ConditionRecord, IterationRecord, TrialRecord } from "../../solver/trace/records";

// A saved run may name steps and conditions that this version does not know.
export const originLabel = (origin: string): string =>
  Object.hasOwn(originLabels, origin) ? originLabels[origin] : origin;

export const conditionLabel = (name: string): ConditionLabel =>
  Object.hasOwn(conditionLabels, name) ? conditionLabels[name] : { label: name, formula: "" };

export const restartNote = (reason: RestartReason): string => `restart ${restartLabels[reason]}`;

/** Both numbers, with as many digits as it takes to tell them apart. */
function distinguish(left: number, right: number): [string, string] {
  let digits = 4;
  while (digits < 17 && left !== right && formatNumber(left, digits) === formatNumber(right, digits))
    digits++;
  return [formatNumber(left, digits), formatNumber(right, digits)];
}

const signs = { "<": ["<", "≥"], "<=": ["≤", ">"], ">=": ["≥", "<"], ">": [">", "≤"] };

/** What is true of the two sides: the inequality where it holds, and its opposite where it fails. */
export function comparison({ left, relation, right, holds }: ConditionRecord): string {
  const [a, b] = distinguish(left, right);
  const sign = Number.isNaN(left) || Number.isNaN(right) ? "against" : signs[relation][holds ? 0 : 1];
  return `${a} ${sign} ${b}`;
}

const isFiniteTrial = ({ phi, dphi }: TrialRecord): boolean =>
  Number.isFinite(phi) && Number.isFinite(dphi ?? 0);

type TrialOutcome = "accepted" | "rejected" | "not finite" | "probe" | "not judged";

export function outcomeOf(trial: TrialRecord): TrialOutcome {
  if (trial.accepted) return "accepted";
  if (!isFiniteTrial(trial)) return "not finite";
  if (trial.origin === "probe") return "probe";
  // The run ended at this trial, before any condition was tested.
  return trial.conditions.length === 0 ? "not judged" : "rejected";
}

/** The class that colours a trial wherever it appears. */
export const trialClass = (trial: TrialRecord): string => `trial-${outcomeOf(trial).replace(" ", "-")}`;

/** Whether a condition failed without standing in the way, since the search has another that will do. */
export function isExcused({ accepted, conditions }: TrialRecord, { name, holds }: ConditionRecord): boolean {
  return !holds && (accepted || name === "direction-angle" || meetsAlternative(name, conditions));
}

/** The outcome, with the conditions that stood in the way. */
export function verdictOn(trial: TrialRecord): string {
  const outcome = outcomeOf(trial);
  const failed = trial.conditions.filter((condition) => !condition.holds && !isExcused(trial, condition));
  return outcome === "rejected" && failed.length > 0
    ? `fails ${failed.map(({ name }) => name).join(", ")}`
    : outcome;
}

/** Which phase of Armand's search a trial belongs to. Other searches have none. */
export function phaseOf({ search, trials }: IterationRecord, index: number): "I" | "II" | undefined {
  if (search !== "armand") return undefined;
  const isSecond = ({ origin, conditions }: TrialRecord): boolean =>
    origin.startsWith("phase2") || conditions.some(({ name }) => name === "no-increase");
  return trials.slice(0, index + 1).some(isSecond) ? "II" : "I";
}

/** What a search achieved, in a line. */
export function achievementOf({ f, penalty, trials }: IterationRecord): string {
  const what = penalty ? "f with its penalty" : "f";
  const accepted = trials.findLast((trial) => trial.accepted);
  if (!accepted) return "No step was accepted";
  const change = accepted.phi - f;
  const effect =
    change === 0
      ? `left ${what} as it was`
      : `${change < 0 ? "lowered" : "raised"} ${what} by ${formatNumber(Math.abs(change), 3)}`;
  return `α = ${formatNumber(accepted.alpha, 4)} ${effect}`;
}

export function bracketText([low, high]: TrialRecord["bracket"]): string {
  const [a, b] = distinguish(low, high).map((end) => end.replace("Infinity", "∞"));
  return `[${a}, ${b}]`;
}
