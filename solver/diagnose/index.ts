import type { Finding } from "../trace/finding";
import { causes } from "./causes";
import { findAtEnd, findAtStart, type Diagnosis, type RunEvidence } from "./inquiry";
import type { Subject } from "./subject";

export { explainThrown } from "./causes/threw";
export { checkGradient } from "./check-gradient";
export { along } from "./probes/directions";
export { RunLog } from "./run-log";
export type { Diagnosis, Subject };

/** What can be told before a run. After an error, there is no point in running. */
export function checkStart(subject: Subject): Finding[] {
  return findAtStart(causes, subject);
}

/** The final status of a run, and everything that there is to say about it. */
export function diagnoseRun(subject: Subject, evidence: RunEvidence): Diagnosis {
  return findAtEnd(causes, subject, evidence);
}
