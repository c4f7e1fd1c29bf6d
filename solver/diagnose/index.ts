import type { Finding } from "../trace/finding";
import { causes } from "./causes";
import { findAtEnd, findAtStart, type Diagnosis, type RunEvidence } from "./inquiry";
import type { Subject } from "./subject";

export { explainThrown } from "./causes/threw";
export { checkGradient } from "./check-gradient";
export { checkedModel } from "./inquiry";
export { holdingOf } from "./region/holding";
export { RunLog } from "./run-log";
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
