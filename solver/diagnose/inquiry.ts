import type { Model } from "../core/model/problem";
import type { SolveResult } from "../core/solve";
import type { Finding, Severity } from "../trace/finding";
import type { Holding } from "../trace/region";
import type { Uncertainty } from "../trace/statistics";
import type { Cause } from "./causes/cause";
import { reportLimit, unfinished } from "./causes/unfinished";
import { FinalPoint } from "./probes/final-point";
import { attempt, routineOperations, Sampler } from "./probes/sampler";
import { Spot } from "./probes/spot";
import { constraintFindings, noteDifferenced, noteMovedStart } from "./region/constraint-findings";
import { describeHolding, holdingOf } from "./region/holding";
import type { RunLog } from "./run-log";
import type { Examined, Subject } from "./subject";
import { uncertaintyAt } from "./uncertainty";
import { describeOutcome } from "./verdict";
import { sentences } from "./wording";

export interface RunEvidence {
  result: SolveResult;
  startFindings: Finding[];
  log: RunLog;
}

/** What there is to say about a run. Its status is the judge's, and no part of this. */
export interface Diagnosis {
  /** In plain words. */
  message: string;
  /** The root cause comes first. */
  findings: Finding[];
  holding: Holding;
  uncertainty: Uncertainty;
}

const severities: Severity[] = ["error", "warning", "info"];

const isError = ({ severity }: Finding): boolean => severity === "error";

/** What a cause has to say. A probe that runs out of calls or of memory must not cost the run its result. */
function ask({ calls }: Subject<Examined>, question: () => Finding | undefined): Finding | undefined {
  const finding = attempt(question);
  return calls.isSpent ? undefined : finding;
}

/** Asks each cause about the start, and stops at the first error. */
export function findAtStart(causes: readonly Cause[], subject: Subject<Examined>): Finding[] {
  const start = attempt(() => new Spot(new Sampler(subject, routineOperations), subject.objective.start));
  const findings = [noteMovedStart(subject.objective) ?? [], noteDifferenced(subject)].flat();
  for (const cause of causes) {
    const finding = start && ask(subject, () => cause.atStart?.(start));
    if (finding && isError(finding)) return [finding, ...findings];
    if (finding) findings.push(finding);
  }
  return findings;
}

/** The model, with what the checks before the run have shown to be wrong with it. */
export function checkedModel(model: Model, startFindings: Finding[]): Model {
  const codes = startFindings.map(({ code }) => code);
  const defect = codes.includes("nondeterministic")
    ? "nondeterministic"
    : codes.includes("gradient-mismatch") && "wrong-gradient";
  return defect ? Object.create(model, { defect: { value: defect } }) : model;
}

/** The root cause, then the rest by severity, with each code once. */
function inOrder(root: Finding | undefined, others: Finding[]): Finding[] {
  const rank = ({ severity }: Finding): number => severities.indexOf(severity);
  const all = [...(root ? [root] : []), ...others.toSorted((a, b) => rank(a) - rank(b))];
  return all.filter(({ code }, k) => all.findIndex((earlier) => earlier.code === code) === k);
}

function findingsOf(causes: readonly Cause[], end: FinalPoint, startFindings: Finding[]): Finding[] {
  const { result, subject } = end;
  const isKnown = startFindings.some((finding) => isError(finding) || finding.code === "nondeterministic");
  if (isKnown || result.status === "cancelled") return startFindings;
  if (result.reason === "max-calls") return [reportLimit(subject.objective, result), ...startFindings];
  let root: Finding | undefined;
  for (const cause of end.hasConverged ? [] : causes) root ??= ask(subject, () => cause.atEnd?.(end));
  const asides = causes.flatMap(
    (cause) => (!result.thrown && ask(subject, () => cause.aside?.(end, root))) || [],
  );
  if (!end.hasConverged) root ??= asides.find(isError) ?? attempt(() => unfinished.atEnd?.(end));
  return inOrder(root, [...startFindings, ...asides]);
}

/** Asks each cause about the finished run. It never throws. */
export function findAtEnd(
  causes: readonly Cause[],
  subject: Subject<Examined>,
  evidence: RunEvidence,
): Diagnosis {
  const { result, startFindings, log } = evidence;
  const end = new FinalPoint(subject, result, log);
  const ofConstraints = attempt(() => constraintFindings(subject, result)) ?? [];
  // What breaks the constraints is the cause, and all that f does there is beside the point.
  const findings = ofConstraints.some(isError)
    ? [...ofConstraints, ...startFindings]
    : [...findingsOf(causes, end, startFindings), ...ofConstraints];
  const held = result.status === "converged" && attempt(() => describeHolding(subject, result));
  const { assessment } = result;
  const uncertainty =
    end.hasConverged &&
    assessment &&
    attempt(() => uncertaintyAt(end, assessment, subject.objective.profiled));
  return {
    uncertainty: (!subject.calls.isSpent && uncertainty) || {},
    message: sentences(describeOutcome(subject.objective, result, findings), held),
    holding: attempt(() => holdingOf(subject, result)) ?? {},
    findings: [...findings, ...subject.problem.findings],
  };
}
