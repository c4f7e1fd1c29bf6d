import { solve } from "../core/solve";
import type { Finding } from "../trace/finding";
import type { ProfileRecord } from "../trace/statistics";
import { causes } from "./causes";
import { findAtEnd, findAtStart, type Diagnosis, type RunEvidence } from "./inquiry";
import { FinalPoint } from "./probes/final-point";
import { RunLog } from "./run-log";
import type { Subject } from "./subject";
import { uncertaintyAt } from "./uncertainty";

export { explainThrown } from "./causes/threw";
export { checkGradient } from "./check-gradient";
export { checkedModel } from "./inquiry";
export { holdingOf } from "./region/holding";
export { RunLog };
export { subjectWithSource } from "./with-source";
export type { Diagnosis, Subject };

/** What can be told before a run. After an error, there is no point in running. */
export function checkStart(subject: Subject): Finding[] {
  return findAtStart(causes, subject);
}

/** Why a run ended as it did, and where in the code. */
export function diagnoseRun(subject: Subject, evidence: RunEvidence): Diagnosis {
  return findAtEnd(causes, subject, evidence);
}

/** The profile of one variable. The run is made again first, since its own process may be gone. */
export function profileAfterRun(subject: Subject, index: number): ProfileRecord {
  const result = solve(subject.model, subject.objective.start, subject.options);
  const { assessment, status } = result;
  if (status !== "converged" || !assessment)
    throw new Error("The run does not converge when it is made again.");
  const { statistics, statisticsNote } = uncertaintyAt(
    new FinalPoint(subject, result, new RunLog()),
    assessment,
    index,
  );
  if (!statistics?.profile) throw new Error(statisticsNote);
  return statistics.profile;
}
