import type { Differentiated } from "../autodiff/gradient";
import type { SolveResult } from "../core/run";
import type { Finding, Severity } from "../trace/finding";
import type { Cause } from "./causes/cause";
import { routineEffort, startEffort, thoroughEffort } from "./probes/budget";
import { doubtOf } from "./probes/doubt";
import { Ending, runawayGrowth } from "./probes/ending";
import type { Ray } from "./probes/ray";
import { attempt, Sampler } from "./probes/sampler";
import { Spot } from "./probes/spot";
import type { RunLog } from "./run-log";
import type { Examined, Subject } from "./subject";
import { verdictOfCause, verdictOfEnding, type Verdict } from "./verdict";

export interface RunEvidence {
  result: SolveResult;
  startFindings: Finding[];
  log: RunLog;
}

export interface Diagnosis extends Verdict {
  /** The root cause comes first. */
  findings: Finding[];
}

const severities: Severity[] = ["error", "warning", "info"];

const isError = ({ severity }: Finding): boolean => severity === "error";

/** Asks each cause about the start, and stops at the first error. */
export function findAtStart(causes: readonly Cause[], subject: Subject<Examined>): Finding[] {
  const start = new Spot(new Sampler(subject, startEffort), subject.objective.start);
  const findings: Finding[] = [];
  for (const cause of causes) {
    const finding = attempt(() => cause.atStart?.(start));
    if (finding && isError(finding)) return [finding, ...findings];
    if (finding) findings.push(finding);
  }
  return findings;
}

/** The probes use an exact gradient where there is one, also when the run did not. */
function sharpestProblem(subject: Subject<Examined>): Differentiated {
  const { problem } = subject;
  const wasChosen = problem.source === "finite-difference" && problem.findings.length === 0;
  return (wasChosen && attempt(() => subject.gradientOf("automatic"))) || problem;
}

/** Signs that only a recording can explain, on an evaluation that was too long for the quick look to record. */
function needsRecording(ending: Ending): boolean {
  if (ending.summary) return false;
  const hasSlopeLeft = !ending.isAccuracyAsked && !ending.isLevel;
  // Level without end is how a merely unused variable looks, unless nothing moved at all.
  const isPlateau = ({ levelUntil, end }: Ray): boolean =>
    levelUntil > 0 && (end !== "endless" || ending.result.iterations === 0);
  return hasSlopeLeft || (ending.doubt === "trapped" && ending.rays.some(isPlateau));
}

function looksHealthy(ending: Ending): boolean {
  if (!ending.looksSettled) return false;
  // Only a model that covers every variable can follow a valley.
  const mayBeRunningAway =
    ending.x.length <= thoroughEffort.curvatureDirections &&
    ending.rays.some(({ reach }) => reach >= 0.1) &&
    ending.largestGrowth >= runawayGrowth;
  return (
    !mayBeRunningAway && (ending.waysDown.length === 0 || (ending.claimsMinimum && ending.isAccuracyAsked))
  );
}

/** A quick look settles a healthy run. Any other gets a thorough one. */
function examine(subject: Subject<Examined>, { result, log }: RunEvidence): Ending {
  const problem = sharpestProblem(subject);
  const doubt = doubtOf(subject.objective.start, result);
  const effort = routineEffort(result.evaluations.f, doubt);
  const quick = new Ending(new Sampler(subject, effort, problem), result, log, doubt);
  if (looksHealthy(quick) && !needsRecording(quick)) return quick;
  return new Ending(new Sampler(subject, thoroughEffort, problem), result, log, doubt);
}

function rootCauseOf(causes: readonly Cause[], ending: Ending): Finding | undefined {
  for (const cause of causes) {
    const finding = cause.atEnd?.(ending);
    if (finding) return finding;
  }
  return undefined;
}

/** The root cause, then the rest by severity, with each code once. */
function inOrder(root: Finding | undefined, others: Finding[]): Finding[] {
  const rank = ({ severity }: Finding): number => severities.indexOf(severity);
  const all = [...(root ? [root] : []), ...others.toSorted((a, b) => rank(a) - rank(b))];
  return all.filter(({ code }, k) => all.findIndex((earlier) => earlier.code === code) === k);
}

function diagnose(causes: readonly Cause[], subject: Subject<Examined>, evidence: RunEvidence): Diagnosis {
  const { result, startFindings } = evidence;
  const known = startFindings.find((finding) => isError(finding) || finding.code === "nondeterministic");
  if (known) return { ...verdictOfCause(known, result), findings: startFindings };
  if (result.status === "cancelled")
    return { status: result.status, message: result.message, findings: startFindings };
  const ending = examine(subject, evidence);
  const root = rootCauseOf(causes, ending);
  const asides = causes.flatMap((cause) => (result.thrown ? undefined : cause.aside?.(ending, root)) ?? []);
  const findings = inOrder(root, [...startFindings, ...asides]);
  // A zero gradient with no way down is a minimum, on a kink as anywhere else.
  const isHarmless =
    root?.code === "kink" && ending.claimsMinimum && ending.isLevel && ending.waysDown.length === 0;
  const decisive = (isHarmless ? undefined : root) ?? findings.find(isError);
  return { ...(decisive ? verdictOfCause(decisive, result) : verdictOfEnding(ending)), findings };
}

/** Asks each cause about the finished run. It never throws. */
export function findAtEnd(
  causes: readonly Cause[],
  subject: Subject<Examined>,
  evidence: RunEvidence,
): Diagnosis {
  const { result, startFindings } = evidence;
  let diagnosis: Diagnosis;
  try {
    diagnosis = diagnose(causes, subject, evidence);
  } catch (error) {
    // The run's result must survive a probe that runs out of memory, but it cannot pass as checked.
    const message = `${result.message} This result could not be checked (${String(error)}).`;
    diagnosis = {
      status: result.status === "converged" ? "stalled" : result.status,
      message,
      findings: startFindings,
    };
  }
  return { ...diagnosis, findings: [...diagnosis.findings, ...subject.problem.findings] };
}
