import type { Problem } from "../core/problem";
import type { SolveResult } from "../core/run";
import type { Finding } from "../trace/finding";
import { causes } from "./causes";
import { routineEffort, startEffort, thoroughEffort } from "./probes/budget";
import { Ending } from "./probes/ending";
import { attempt, Sampler } from "./probes/sampler";
import { Spot } from "./probes/spot";
import type { RunLog } from "./run-log";
import type { Subject } from "./subject";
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

const isError = ({ severity }: Finding): boolean => severity === "error";

/** What can be told before a run. After an error, there is no point in running. */
export function checkStart(subject: Subject): Finding[] {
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
function sharpestProblem(subject: Subject): Problem {
  const { problem } = subject;
  const wasChosen = problem.source === "finite-difference" && problem.findings.length === 0;
  return (wasChosen && attempt(() => subject.gradientOf("automatic"))) || problem;
}

/** A quick look settles a healthy run. Any other gets a thorough one. */
function examine(subject: Subject, { result, log }: RunEvidence): Ending {
  const problem = sharpestProblem(subject);
  const quick = new Ending(new Sampler(subject, routineEffort(result.evaluations.f), problem), result, log);
  if (quick.looksSettled && (quick.waysDown.length === 0 || (quick.claimsMinimum && quick.isAccuracyAsked)))
    return quick;
  return new Ending(new Sampler(subject, thoroughEffort, problem), result, log);
}

function rootCauseOf(ending: Ending): Finding | undefined {
  for (const cause of causes) {
    const finding = cause.atEnd?.(ending);
    if (finding) return finding;
  }
  return undefined;
}

function diagnose(subject: Subject, evidence: RunEvidence): Diagnosis {
  const { result, startFindings } = evidence;
  const known = startFindings.find((finding) => isError(finding) || finding.code === "nondeterministic");
  if (known) return { ...verdictOfCause(known, result), findings: startFindings };
  if (result.status === "cancelled")
    return { status: result.status, message: result.message, findings: startFindings };
  const ending = examine(subject, evidence);
  const root = rootCauseOf(ending);
  const asides = causes.flatMap((cause) => (result.thrown ? undefined : cause.aside?.(ending, root)) ?? []);
  const all = [...(root ? [root] : []), ...startFindings, ...asides];
  const findings = all.filter(({ code }, k) => all.findIndex((earlier) => earlier.code === code) === k);
  // A zero gradient with no way down is a minimum, on a kink as anywhere else.
  const isHarmless = root?.code === "kink" && ending.claimsMinimum && ending.isLevel;
  const decisive = (isHarmless ? undefined : root) ?? findings.find(isError);
  return { ...(decisive ? verdictOfCause(decisive, result) : verdictOfEnding(ending)), findings };
}

/** The final status of a run, and everything that there is to say about it. */
export function diagnoseRun(subject: Subject, evidence: RunEvidence): Diagnosis {
  const { result, startFindings } = evidence;
  let diagnosis: Diagnosis;
  try {
    diagnosis = diagnose(subject, evidence);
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
